// The shader engine without the explorer: it computes fields through a hidden window. Main thread only.
#pragma once

#include "render/renderer.h"

typedef struct GpuRenderer GpuRenderer;

// Fails without a display or OpenGL 3.3. `exact` is as in RenderOptions.
GpuRenderer *gpu_renderer_create(bool exact, Error *error);
void gpu_renderer_destroy(GpuRenderer *gpu);
// As renderer_run, for a view whose limit is settled already (take it from renderer_plan). The sink is called on the
// calling thread, as worker 0.
bool gpu_renderer_run(GpuRenderer *gpu, const Location *view, FieldDetail detail, int64_t limit, const Pass *pass,
                      Task *task, Error *error);
