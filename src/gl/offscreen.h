// An OpenGL 3.3 context for work without the explorer: EGL's, which needs no display, or else a hidden window's.
// Main thread only.
#pragma once

#include "base/error.h"

typedef struct {
    void *display; // EGL's; NULL for a window
} Offscreen;

// Leaves the context current.
bool offscreen_open(Offscreen *offscreen, Error *error);
// Also after a failure.
void offscreen_close(Offscreen *offscreen);
