// The window among the monitors.
#pragma once

#include <GLFW/glfw3.h>

typedef struct {
    int x, y, width, height;
} Bounds;

// Fills the monitor that the window is on, or returns to `windowed`, which it keeps.
void screen_toggle_full(GLFWwindow *window, Bounds *windowed);
// The time between two pictures on the fastest monitor.
double screen_frame_seconds(void);
// Pixels to a point of the interface.
double screen_scale(GLFWwindow *window, int height);
