// Compiles the shaders that iterate, and keeps the last few.
#pragma once

#include "gl/objects.h"
#include "gl/shader_layout.h"

enum { KEPT_PROGRAMS = 8 };

// A zeroed one is empty. Its programs go with the context.
typedef struct {
    struct {
        ShaderKind kind;
        Arithmetic arithmetic;
        GLuint program;
    } kept[KEPT_PROGRAMS];
    int next; // to be replaced
} ShaderPrograms;

// 0 if it would have to be compiled.
GLuint shader_program_kept(const ShaderPrograms *programs, const ShaderKind *kind, Arithmetic arithmetic);
// 0 on failure.
GLuint shader_program_for(ShaderPrograms *programs, const ShaderKind *kind, Arithmetic arithmetic, Error *error);
