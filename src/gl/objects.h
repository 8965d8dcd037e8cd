// Programs and textures, in the calling thread's current context.
#pragma once

#include <glad/gl.h>

#include "base/error.h"

// The text of a file in shaders/, named without its extension.
const char *shader_source(const char *name);
// Links shaders/quad.vert with the named fragment shader, which sees `definitions` first, and uses it. 0 on failure.
GLuint program_create(const char *fragment, const char *definitions, Error *error);
void program_set_int(GLuint program, const char *name, int value);
void program_set_float(GLuint program, const char *name, double value);
void program_set_pair(GLuint program, const char *name, double x, double y);
void program_set_texture(GLuint program, const char *name, int unit, GLuint texture);
// Draws the rectangle between two corners; unless placed otherwise, the viewport runs from -1 to 1. A vertex array must
// be bound.
void program_draw(GLuint program, double x1, double y1, double x2, double y2);

// From sRGB with three bytes a pixel.
GLuint texture_of_picture(int width, int height, const uint8_t *rgb);
// A texture that repeats, of undefined contents, left bound. GL_RGBA8 is filtered and the other formats are not.
GLuint texture_create(GLenum format, int width, int height);

typedef enum {
    GPU_WELL,
    GPU_MISSED_DRAW, // a framebuffer was not ready, as on macOS while its window is not, and that passes
    GPU_REFUSED,     // memory, so the contents of every texture are in doubt
} GpuFault;

// The worst since the last call.
GpuFault gpu_take_fault(void);
