#include "gl/gpu_renderer.h"

#include <stdlib.h>

#include "gl/context.h"
#include "gl/shader_engine.h"

struct GpuRenderer {
    ShaderEngine *engine;
};

GpuRenderer *gpu_renderer_create(bool exact, Error *error) {
    GpuRenderer *gpu = calloc(1, sizeof *gpu);
    if (!gpu) return (void)FAIL_MEMORY(error), NULL;
    if (context_open(1, 1, error)) gpu->engine = shader_engine_create(exact, error);
    if (gpu->engine) return gpu;
    gpu_renderer_destroy(gpu);
    return NULL;
}

void gpu_renderer_destroy(GpuRenderer *gpu) {
    if (!gpu) return;
    shader_engine_destroy(gpu->engine);
    context_close();
    free(gpu);
}

bool gpu_renderer_run(GpuRenderer *gpu, const Location *view, FieldDetail detail, int64_t limit, const Pass *pass,
                      Task *task, Error *error) {
    return shader_engine_run(gpu->engine, view, detail, limit, pass, task, error);
}
