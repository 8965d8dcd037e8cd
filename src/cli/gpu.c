#include "cli/gpu.h"

#ifdef MANDELSCOPE_WINDOW
#include <stdlib.h>

#include "cli/console.h"
#include "gl/offscreen.h"
#include "gl/shader_engine.h"

struct Gpu {
    Offscreen offscreen;
    Card *card;
};

static void warn(void *context, const Error *cause) {
    (void)context;
    Error notice;
    error_format(&notice, cause->status, "the CPU takes over: %s", cause->message);
    console_warn(notice.message);
}

Gpu *gpu_open(Renderer *renderer, Error *error) {
    Gpu *gpu = calloc(1, sizeof *gpu);
    if (!gpu) return (void)FAIL_MEMORY(error), NULL;
    if (offscreen_open(&gpu->offscreen, error)) gpu->card = shader_engine_create(error);
    if (!gpu->card) return gpu_close(gpu), NULL;
    renderer_use_card(renderer, (CardUse){.card = gpu->card, .at_depth = CARD_ALONE, .complain = warn});
    return gpu;
}

void gpu_close(Gpu *gpu) {
    if (!gpu) return;
    shader_engine_destroy(gpu->card);
    offscreen_close(&gpu->offscreen);
    free(gpu);
}
#else
Gpu *gpu_open(Renderer *renderer, Error *error) {
    (void)renderer;
    error_format(error, STATUS_BAD_INPUT, "--engine gpu needs OpenGL, which this build leaves out");
    return NULL;
}

void gpu_close(Gpu *gpu) {
    (void)gpu;
}
#endif
