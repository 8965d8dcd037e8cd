#include "gl/driver.h"

#include <string.h>

#include <glad/gl.h>

// The list ends with NULL.
static bool is_named(const char *const *names) {
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    for (; renderer && *names; names++)
        if (strstr(renderer, *names)) return true;
    return false;
}

static bool has_extension(const char *name) {
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint i = 0; i < count; i++)
        if (!strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), name)) return true;
    return false;
}

bool driver_is_software(void) {
    static const char *const names[] = {
        "llvmpipe", "softpipe", "SWR", "SwiftShader", "Software Renderer", "Basic Render Driver", NULL};
    return is_named(names);
}

// OpenGL 4 demands doubles, so a driver lists them whatever its card has. Intel's Xe then takes minutes to compile the
// emulation, and Apple's falls back to software. No call tells, and pairs of floats do well everywhere.
bool driver_has_doubles(void) {
    static const char *const trusted[] = {"NVIDIA", "GeForce", "Quadro", "Radeon", "llvmpipe", "softpipe", NULL};
    return is_named(trusted) && has_extension("GL_ARB_gpu_shader_fp64");
}
