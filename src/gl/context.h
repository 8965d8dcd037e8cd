// GLFW windows with an OpenGL 3.3 core context. Main thread only.
#pragma once

#include <glad/gl.h>

#include <GLFW/glfw3.h>

#include "base/error.h"

// Starts GLFW if need be and opens a window, still hidden, with its context current. It fails without a display or
// OpenGL 3.3.
GLFWwindow *context_open(int width, int height, Error *error);
// Closes every window and ends GLFW. Call it after a failure too.
void context_close(void);
// One more hidden window, for a context that another thread can make current.
GLFWwindow *context_open_another(Error *error);
