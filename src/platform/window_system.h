// What GLFW does not tell about X11 and Wayland. Elsewhere these find nothing. Call them on the main thread once GLFW
// has started, and not from its callbacks.
#pragma once

#include <stdbool.h>

typedef struct GLFWwindow GLFWwindow;
typedef struct GLFWmonitor GLFWmonitor;

bool window_system_is_wayland(void);
// True elsewhere: on Windows and macOS a full-screen window covers the one that Alt+Tab picks, unless it is minimised.
bool window_system_keeps_full_screen_on_top(void);
// The X keysym that the user's layout puts on the key with GLFW's scancode, or 0.
unsigned window_system_keysym(int scancode);
// Under Wayland, where windows have no position, the monitor that shows most of the window. Else NULL.
GLFWmonitor *window_system_monitor(GLFWwindow *window);
