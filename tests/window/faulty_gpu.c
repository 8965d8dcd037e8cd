// Preloaded, it gives the program a GPU that fails as the files in the folder $FAULTS say:
//   memory   holds the bytes that each thread's textures may take
//   reset    makes the driver report a reset, once
//   erased   makes a pixel that was drawn into a texture read as 0, once
//   slow     keeps the shaders that iterate from being linked, for as long as it is there
//   unready  fails one draw with GL_INVALID_FRAMEBUFFER_OPERATION, as macOS does while a window is not ready
//   modal    keeps the wait for events from returning, as Windows does during a resize; it then makes `blocked`
// It appends to `used` there each new peak of the bytes of a thread's textures.
#include <dlfcn.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <GL/glcorearb.h>

typedef void (*GLFWglproc)(void);
typedef GLFWglproc Lookup(const char *name);
GLFWglproc glfwGetProcAddress(const char *procname);
void glfwWaitEventsTimeout(double timeout);

enum { MOST_TEXTURES = 4096 };

typedef struct {
    long long sizes[MOST_TEXTURES], used, peak;
    GLenum error;
    bool iterates; // the program that is being made
} Context;

typedef struct {
    char text[4096];
} Path;

static Context *own_context(void) {
    static _Thread_local Context context;
    return &context;
}

static GLFWglproc glfws_own(const char *name) {
    GLFWglproc function = NULL;
    void *address = dlsym(RTLD_NEXT, name);
    memcpy(&function, &address, sizeof address);
    return function;
}

static GLFWglproc real(const char *name) {
    return ((Lookup *)glfws_own("glfwGetProcAddress"))(name);
}

static Path fault(const char *name) {
    Path path;
    snprintf(path.text, sizeof path.text, "%s/%s", getenv("FAULTS"), name);
    return path;
}

static bool fits(long long bytes) {
    char line[32] = "";
    FILE *file = fopen(fault("memory").text, "r");
    if (!file) return true;
    bool fitting = !fgets(line, sizeof line, file) || bytes <= strtoll(line, NULL, 10);
    fclose(file);
    return fitting;
}

static void account(GLuint texture, long long bytes) {
    Context *context = own_context();
    context->used += bytes - context->sizes[texture % MOST_TEXTURES];
    context->sizes[texture % MOST_TEXTURES] = bytes;
    FILE *file = context->used > context->peak ? fopen(fault("used").text, "a") : NULL;
    if (!file) return;
    fprintf(file, "%lld\n", context->peak = context->used);
    fclose(file);
}

static void tex_image(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height, GLint border,
                      GLenum layout, GLenum type, const void *pixels) {
    long long bytes = (long long)width * height *
                      (format == GL_RGBA32F || format == GL_RGBA32UI ? 16
                       : format == GL_RG32F                          ? 8
                                                                     : 4);
    GLint texture = 0;
    ((PFNGLGETINTEGERVPROC)real("glGetIntegerv"))(GL_TEXTURE_BINDING_2D, &texture);
    if (!fits(own_context()->used + bytes)) {
        own_context()->error = GL_OUT_OF_MEMORY;
        return;
    }
    account(texture, bytes);
    ((PFNGLTEXIMAGE2DPROC)real("glTexImage2D"))(target, level, format, width, height, border, layout, type, pixels);
}

static void delete_textures(GLsizei count, const GLuint *textures) {
    for (int i = 0; i < count; i++) account(textures[i], 0);
    ((PFNGLDELETETEXTURESPROC)real("glDeleteTextures"))(count, textures);
}

static GLenum get_error(void) {
    GLenum error = own_context()->error;
    own_context()->error = GL_NO_ERROR;
    return error ? error : ((PFNGLGETERRORPROC)real("glGetError"))();
}

static void shader_source(GLuint shader, GLsizei count, const GLchar *const *parts, const GLint *lengths) {
    for (int i = 0; i < count; i++) own_context()->iterates |= strstr(parts[i], "#define ARITHMETIC") != NULL;
    ((PFNGLSHADERSOURCEPROC)real("glShaderSource"))(shader, count, parts, lengths);
}

static void link_program(GLuint program) {
    while (own_context()->iterates && access(fault("slow").text, F_OK) == 0) usleep(5000);
    own_context()->iterates = false;
    ((PFNGLLINKPROGRAMPROC)real("glLinkProgram"))(program);
}

// Only the window's own thread is concerned.
static void draw_arrays(GLenum mode, GLint first, GLsizei count) {
    if (gettid() == getpid() && unlink(fault("unready").text) == 0)
        own_context()->error = GL_INVALID_FRAMEBUFFER_OPERATION;
    else
        ((PFNGLDRAWARRAYSPROC)real("glDrawArrays"))(mode, first, count);
}

static GLenum reset_status(void) {
    return unlink(fault("reset").text) == 0 ? GL_UNKNOWN_CONTEXT_RESET : GL_NO_ERROR;
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum layout, GLenum type, void *pixels) {
    ((PFNGLREADPIXELSPROC)real("glReadPixels"))(x, y, width, height, layout, type, pixels);
    if (layout == GL_RGBA && type == GL_UNSIGNED_BYTE && unlink(fault("erased").text) == 0) memset(pixels, 0, 4);
}

__attribute__((visibility("default"))) GLFWglproc glfwGetProcAddress(const char *procname) {
    static const struct {
        const char *name;
        GLFWglproc function;
    } faulty[] = {{"glTexImage2D", (GLFWglproc)tex_image},
                  {"glDeleteTextures", (GLFWglproc)delete_textures},
                  {"glShaderSource", (GLFWglproc)shader_source},
                  {"glLinkProgram", (GLFWglproc)link_program},
                  {"glDrawArrays", (GLFWglproc)draw_arrays},
                  {"glGetError", (GLFWglproc)get_error},
                  {"glGetGraphicsResetStatusARB", (GLFWglproc)reset_status},
                  {"glReadPixels", (GLFWglproc)read_pixels}};
    for (size_t i = 0; i < sizeof faulty / sizeof *faulty; i++)
        if (strcmp(procname, faulty[i].name) == 0) return faulty[i].function;
    return real(procname);
}

__attribute__((visibility("default"))) void glfwWaitEventsTimeout(double timeout) {
    void (*wait)(double) = (void (*)(double))glfws_own("glfwWaitEventsTimeout");
    for (wait(timeout); access(fault("modal").text, F_OK) == 0; wait(0.01)) close(creat(fault("blocked").text, 0666));
}
