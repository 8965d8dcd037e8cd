#include "app/screen.h"

#include "base/common.h"

static GLFWmonitor *monitor_under(const Bounds *window) {
    int count = 0, x = window->x + window->width / 2, y = window->y + window->height / 2;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; i++) {
        const GLFWvidmode *mode = glfwGetVideoMode(monitors[i]);
        int left = 0, top = 0;
        glfwGetMonitorPos(monitors[i], &left, &top);
        if (mode && x >= left && x < left + mode->width && y >= top && y < top + mode->height) return monitors[i];
    }
    return glfwGetPrimaryMonitor();
}

void screen_toggle_full(GLFWwindow *window, Bounds *windowed) {
    if (glfwGetWindowMonitor(window)) {
        glfwSetWindowMonitor(window, NULL, windowed->x, windowed->y, windowed->width, windowed->height, GLFW_DONT_CARE);
        return;
    }
    glfwGetWindowPos(window, &windowed->x, &windowed->y);
    glfwGetWindowSize(window, &windowed->width, &windowed->height);
    GLFWmonitor *monitor = monitor_under(windowed);
    const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
    if (mode) glfwSetWindowMonitor(window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

double screen_frame_seconds(void) {
    int count = 0, rate = 60;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; i++) {
        const GLFWvidmode *mode = glfwGetVideoMode(monitors[i]);
        if (mode) rate = MAX(rate, mode->refreshRate);
    }
    return 1.0 / rate;
}

// Dense screens do not always say that they are, so a tall window gets larger text too.
double screen_scale(GLFWwindow *window, int height) {
    float scale = 1;
    glfwGetWindowContentScale(window, NULL, &scale);
    double by_height = height >= 2000 ? 1.75 : height >= 1300 ? 1.25 : 1;
    return CLAMP(scale, by_height, 4);
}
