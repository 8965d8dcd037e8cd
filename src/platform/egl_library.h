// The system's EGL, if it has one.
#pragma once

// eglGetProcAddress
typedef void (*EglLookup(const char *name))(void);

// Loads the library for the rest of the run. NULL without one.
EglLookup *egl_library_open(void);
