#include "gl/context.h"

#include <stdlib.h>

#include "platform/window_system.h"

// GLFW_WAYLAND_APP_ID, which 3.3 ignores. A program built with 3.3 may run with a later one.
enum { WAYLAND_APP_ID = 0x00026001 };

static const char *last_glfw_error(void) {
    const char *description = NULL;
    glfwGetError(&description);
    return description ? description : "no reason given";
}

static GLFWwindow *create_hidden(int width, int height, int robustness) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, robustness);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_AUTO_ICONIFY, window_system_keeps_full_screen_on_top());
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "mandelscope");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "mandelscope");
    glfwWindowHintString(WAYLAND_APP_ID, "mandelscope");
    return glfwCreateWindow(width, height, "", NULL, NULL);
}

// Not every driver can be asked to report a reset.
static GLFWwindow *open_hidden(int width, int height, Error *error) {
    GLFWwindow *window = create_hidden(width, height, GLFW_LOSE_CONTEXT_ON_RESET);
    if (!window) window = create_hidden(width, height, GLFW_NO_ROBUSTNESS);
    if (!window) error_format(error, STATUS_FAILED, "OpenGL 3.3 is not available (%s)", last_glfw_error());
    return window;
}

// GLFW 3.4 tries Wayland first, whose library complains on standard error if it has nowhere to look.
static void pass_over_absent_wayland(void) {
#ifdef GLFW_PLATFORM_X11
    const char *folder = getenv("XDG_RUNTIME_DIR"), *display = getenv("WAYLAND_DISPLAY");
    bool reachable = getenv("WAYLAND_SOCKET") || (folder && *folder == '/') || (display && *display == '/');
    if (!reachable && glfwPlatformSupported(GLFW_PLATFORM_X11)) glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
}

GLFWwindow *context_open(int width, int height, Error *error) {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE); // paths stay relative to where the user is
    pass_over_absent_wayland();
    if (!glfwInit()) {
        error_format(error, STATUS_FAILED, "cannot open a display (%s)", last_glfw_error());
        return NULL;
    }
    GLFWwindow *window = open_hidden(width, height, error);
    if (window) {
        glfwMakeContextCurrent(window);
        if (gladLoadGL(glfwGetProcAddress) >= GLAD_MAKE_VERSION(3, 3)) return window;
        error_format(error, STATUS_FAILED, "OpenGL 3.3 is not available (its functions do not load)");
    }
    return NULL;
}

void context_close(void) {
    glfwTerminate();
}

GLFWwindow *context_open_another(Error *error) {
    return open_hidden(1, 1, error);
}
