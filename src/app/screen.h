// The window among the monitors. Sizes are in the window's units, which are larger than pixels on some screens.
#pragma once

#include "gl/context.h"
#include "view/geometry.h"

// Where the window is, or would be if it did not fill a monitor.
IntRect screen_bounds(GLFWwindow *window, const IntRect *windowed);
// Fills the monitor that the window is on, or returns to `windowed`, which it keeps.
void screen_toggle_full(GLFWwindow *window, IntRect *windowed);
// Gives a window that has yet to be shown the size that the user last gave one, or else scales it as the screen does.
void screen_choose_size(GLFWwindow *window);
// For the next run.
void screen_keep_size(IntRect bounds);
// The time between two pictures on the fastest monitor.
double screen_frame_seconds(void);
// Pixels to a point of the interface.
double screen_scale(GLFWwindow *window, int height);
