// EGL is loaded when it is wanted, so that no other command waits for it and no build needs its headers.
#include "gl/offscreen.h"

#include <stddef.h>

#include "gl/context.h"
#include "platform/egl_library.h"

enum {
    EGL_NONE = 0x3038,
    EGL_OPENGL_API = 0x30a2,
    EGL_CONTEXT_MAJOR_VERSION = 0x3098,
    EGL_CONTEXT_MINOR_VERSION = 0x30fb,
    EGL_CONTEXT_OPENGL_PROFILE_MASK = 0x30fd,
    EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT = 1,
    EGL_PLATFORM_DEVICE_EXT = 0x313f,
    EGL_PLATFORM_SURFACELESS_MESA = 0x31dd,
};
enum { MOST_DEVICES = 16 };

typedef struct {
    EglLookup *lookup;
    unsigned (*query_devices)(int32_t most, void **devices, int32_t *count);
    void *(*get_display)(unsigned platform, void *device, const int32_t *attributes);
    unsigned (*initialize)(void *display, int32_t *major, int32_t *minor);
    unsigned (*bind_api)(unsigned api);
    void *(*create_context)(void *display, void *config, void *shared, const int32_t *attributes);
    unsigned (*make_current)(void *display, void *draw, void *read, void *context);
    unsigned (*terminate)(void *display);
} Egl;

static bool load(Egl *egl) {
    EglLookup *lookup = egl_library_open();
    if (!lookup) return false;
    *egl = (Egl){lookup,
                 (unsigned (*)(int32_t, void **, int32_t *))lookup("eglQueryDevicesEXT"),
                 (void *(*)(unsigned, void *, const int32_t *))lookup("eglGetPlatformDisplayEXT"),
                 (unsigned (*)(void *, int32_t *, int32_t *))lookup("eglInitialize"),
                 (unsigned (*)(unsigned))lookup("eglBindAPI"),
                 (void *(*)(void *, void *, void *, const int32_t *))lookup("eglCreateContext"),
                 (unsigned (*)(void *, void *, void *, void *))lookup("eglMakeCurrent"),
                 (unsigned (*)(void *))lookup("eglTerminate")};
    return egl->get_display && egl->initialize && egl->bind_api && egl->create_context && egl->make_current &&
           egl->terminate;
}

static void close_display(const Egl *egl, void *display) {
    egl->make_current(display, NULL, NULL, NULL);
    egl->terminate(display);
}

static bool open_display(const Egl *egl, unsigned platform, void *device, Offscreen *offscreen) {
    static const int32_t attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    void *display = egl->get_display(platform, device, NULL);
    if (!display || !egl->initialize(display, NULL, NULL)) return false;
    void *context = egl->bind_api(EGL_OPENGL_API) ? egl->create_context(display, NULL, NULL, attributes) : NULL;
    bool good = context && egl->make_current(display, NULL, NULL, context) &&
                gladLoadGL(egl->lookup) >= GLAD_MAKE_VERSION(3, 3);
    if (good)
        offscreen->display = display;
    else
        close_display(egl, display);
    return good;
}

// Drivers list their cards first, and a software renderer last.
static bool open_through_egl(Offscreen *offscreen) {
    Egl egl;
    void *devices[MOST_DEVICES];
    int32_t count = 0;
    if (!load(&egl)) return false;
    if (!egl.query_devices || !egl.query_devices(MOST_DEVICES, devices, &count)) count = 0;
    for (int i = 0; i < count; i++)
        if (open_display(&egl, EGL_PLATFORM_DEVICE_EXT, devices[i], offscreen)) return true;
    return open_display(&egl, EGL_PLATFORM_SURFACELESS_MESA, NULL, offscreen);
}

bool offscreen_open(Offscreen *offscreen, Error *error) {
    *offscreen = (Offscreen){0};
    return open_through_egl(offscreen) || context_open(1, 1, error) ||
           FAIL(error, error->status, "EGL offers no OpenGL 3.3, and neither does a window: %s", error->message);
}

void offscreen_close(Offscreen *offscreen) {
    Egl egl;
    if (offscreen->display && load(&egl))
        close_display(&egl, offscreen->display);
    else
        context_close();
}
