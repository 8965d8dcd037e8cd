#include "gl/sentinel.h"

#include <string.h>

#include <GLFW/glfw3.h>

#include "gl/objects.h"

static const double read_seconds = 1; // reading waits for the GPU, so it is not done for every frame

static bool keeps_its_color(const Sentinel *sentinel) {
    unsigned char pixel[4] = {0};
    glBindFramebuffer(GL_FRAMEBUFFER, sentinel->framebuffer);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return memcmp(pixel, (unsigned char[]){255, 0, 255, 0}, sizeof pixel) == 0;
}

void sentinel_init(Sentinel *sentinel) {
    *sentinel = (Sentinel){0};
    if (glfwExtensionSupported("GL_ARB_robustness"))
        sentinel->reset_status = (GLenum(GLAD_API_PTR *)(void))glfwGetProcAddress("glGetGraphicsResetStatusARB");
    glGenFramebuffers(1, &sentinel->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, sentinel->framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_create(GL_RGBA8, 1, 1), 0);
    glClearColor(1, 0, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    if (!keeps_its_color(sentinel)) sentinel->framebuffer = 0;
}

bool sentinel_sees_loss(Sentinel *sentinel, double now) {
    if (sentinel->reset_status && sentinel->reset_status() != GL_NO_ERROR) return true;
    if (!sentinel->framebuffer || now < sentinel->read_at + read_seconds) return false;
    sentinel->read_at = now;
    return !keeps_its_color(sentinel);
}
