// GLFW windows with an OpenGL 3.3 core context. Main thread only.
#pragma once

#include <glad/gl.h>

#include <GLFW/glfw3.h>

#include "base/error.h"

// Starts GLFW and opens the program's first window, still hidden, with its context current. It fails without a display
// or OpenGL 3.3.
GLFWwindow *context_open(int width, int height, Error *error);
// Closes every window and ends GLFW.
void context_close(void);
// One more hidden window, for a context that another thread can make current.
GLFWwindow *context_open_another(Error *error);
