#include "gl/objects.h"

#include "base/common.h"
#include "base/embedded.h"

extern const EmbeddedFile embedded_shaders[];

enum { LOG_SIZE = 512 };

const char *shader_source(const char *name) {
    return embedded_find(embedded_shaders, name)->data;
}

static void attach(GLuint program, GLenum stage, const char *name, const char *definitions, char log[LOG_SIZE]) {
    const char *parts[] = {"#version 330 core\n", definitions, "#line 1\n", shader_source(name)};
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, COUNT_OF(parts), parts, NULL);
    glCompileShader(shader);
    if (!*log) glGetShaderInfoLog(shader, LOG_SIZE, NULL, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint program_create(const char *fragment, const char *definitions, Error *error) {
    static const float identity[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    char log[LOG_SIZE] = "";
    GLuint program = glCreateProgram();
    attach(program, GL_FRAGMENT_SHADER, fragment, definitions, log);
    attach(program, GL_VERTEX_SHADER, "quad", "", log);
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked) {
        glUseProgram(program);
        glUniformMatrix3fv(glGetUniformLocation(program, "placement"), 1, GL_FALSE, identity);
        return program;
    }
    if (!*log) glGetProgramInfoLog(program, LOG_SIZE, NULL, log);
    glDeleteProgram(program);
    error_format(error, STATUS_FAILED, "the OpenGL driver refuses the shader '%s': %s", fragment, log);
    return 0;
}

void program_set_int(GLuint program, const char *name, int value) {
    glUniform1i(glGetUniformLocation(program, name), value);
}

void program_set_float(GLuint program, const char *name, double value) {
    glUniform1f(glGetUniformLocation(program, name), (float)value);
}

void program_set_pair(GLuint program, const char *name, double x, double y) {
    glUniform2f(glGetUniformLocation(program, name), (float)x, (float)y);
}

void program_set_texture(GLuint program, const char *name, int unit, GLuint texture) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture);
    glActiveTexture(GL_TEXTURE0);
    program_set_int(program, name, unit);
}

void program_draw(GLuint program, double x1, double y1, double x2, double y2) {
    glUniform4f(glGetUniformLocation(program, "corners"), (float)x1, (float)y1, (float)x2, (float)y2);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

GLuint texture_of_picture(int width, int height, const uint8_t *rgb) {
    GLuint texture = texture_create(GL_RGBA8, width, height);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    return texture;
}

GLuint texture_create(GLenum format, int width, int height) {
    GLuint texture = 0;
    bool whole = format == GL_RGBA32UI;
    GLint filter = format == GL_RGBA8 ? GL_LINEAR : GL_NEAREST;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, width, height, 0, whole ? GL_RGBA_INTEGER : GL_RGBA,
                 whole ? GL_UNSIGNED_INT : GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    return texture;
}

GpuFault gpu_take_fault(void) {
    enum { MOST_FLAGS = 8 }; // a lost context may report an error for ever
    GpuFault worst = GPU_WELL;
    GLenum flag = GL_NO_ERROR;
    for (int i = 0; i < MOST_FLAGS && (flag = glGetError()) != GL_NO_ERROR; i++) {
        if (flag == GL_OUT_OF_MEMORY) worst = GPU_REFUSED;
        if (flag == GL_INVALID_FRAMEBUFFER_OPERATION && worst == GPU_WELL) worst = GPU_MISSED_DRAW;
    }
    return worst;
}
