#include "app/screen.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/store/preferences.h"
#include "base/common.h"
#include "platform/window_system.h"

static const char size_name[] = "window-size";

static GLFWmonitor *monitor_under(GLFWwindow *window, IntRect bounds) {
    int count = 0, x = bounds.x + bounds.width / 2, y = bounds.y + bounds.height / 2;
    GLFWmonitor *told = window_system_monitor(window);
    if (told) return told;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; i++) {
        const GLFWvidmode *mode = glfwGetVideoMode(monitors[i]);
        int left = 0, top = 0;
        glfwGetMonitorPos(monitors[i], &left, &top);
        if (mode && x >= left && x < left + mode->width && y >= top && y < top + mode->height) return monitors[i];
    }
    return glfwGetPrimaryMonitor();
}

IntRect screen_bounds(GLFWwindow *window, const IntRect *windowed) {
    if (glfwGetWindowMonitor(window)) return *windowed;
    IntRect bounds = {0};
    glfwGetWindowPos(window, &bounds.x, &bounds.y);
    glfwGetWindowSize(window, &bounds.width, &bounds.height);
    return bounds;
}

void screen_toggle_full(GLFWwindow *window, IntRect *windowed) {
    if (glfwGetWindowMonitor(window)) {
        glfwSetWindowMonitor(window, NULL, windowed->x, windowed->y, windowed->width, windowed->height, GLFW_DONT_CARE);
        return;
    }
    *windowed = screen_bounds(window, windowed);
    GLFWmonitor *monitor = monitor_under(window, *windowed);
    const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
    if (mode) glfwSetWindowMonitor(window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

static bool kept_size(int *width, int *height) {
    enum { LEAST_KEPT_SIDE = 100, MOST_KEPT_SIDE = 16384 };
    Preference kept = preference_read(size_name);
    char *rest = NULL;
    long across = strtol(kept.text, &rest, 10), down = *rest == 'x' ? strtol(rest + 1, NULL, 10) : 0;
    if (MIN(across, down) < LEAST_KEPT_SIDE || MAX(across, down) > MOST_KEPT_SIDE) return false;
    *width = (int)across;
    *height = (int)down;
    return true;
}

void screen_choose_size(GLFWwindow *window) {
    const double most_share = 0.9; // of the screen, which leaves room for a title
    GLFWmonitor *monitor = glfwGetPrimaryMonitor();
    IntRect room = {0};
    int width = 0, height = 0, pixels = 0;
    if (monitor) glfwGetMonitorWorkarea(monitor, &room.x, &room.y, &room.width, &room.height);
    if (room.width <= 0 || room.height <= 0) return;
    glfwGetWindowSize(window, &width, &height);
    glfwGetFramebufferSize(window, &pixels, NULL);
    // Wayland and macOS scale the units themselves.
    double scale = window_system_is_wayland() || pixels != width ? 1 : screen_scale(window, room.height);
    scale = fmax(fmin(scale, most_share * fmin((double)room.width / width, (double)room.height / height)), 1);
    if (kept_size(&width, &height))
        glfwSetWindowSize(window, MIN(width, room.width), MIN(height, room.height));
    else if (scale > 1)
        glfwSetWindowSize(window, (int)lround(width * scale), (int)lround(height * scale));
}

void screen_keep_size(IntRect bounds) {
    Preference size;
    snprintf(size.text, sizeof size.text, "%dx%d\n", bounds.width, bounds.height);
    preference_write(size_name, size.text);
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
    return CLAMP(round(scale * 8.0) / 8, by_height, 4); // GLFW 3.3.0 makes odd scales of a screen's measured size
}
