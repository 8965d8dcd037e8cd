// Notices that the current context has lost what it held: after a reset of the GPU, which drivers report, or a suspend,
// which some let erase what was drawn into textures without a word.
#pragma once

#include <glad/gl.h>

#include <stdbool.h>

typedef struct {
    GLenum(GLAD_API_PTR *reset_status)(void); // NULL if the driver has no such call
    GLuint framebuffer;                       // of one pixel in a known colour; 0 if that could not be made
    double read_at;
} Sentinel;

// Its GL objects go with the context.
void sentinel_init(Sentinel *sentinel);
// Call it before each frame.
bool sentinel_sees_loss(Sentinel *sentinel, double now);
