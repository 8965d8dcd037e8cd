#include "cli/command.h"
#include "color/painter.h"
#include "export/picture.h"
#ifdef MANDELSCOPE_WINDOW
#include "gl/gpu_renderer.h"

static bool run_on_gpu(void *gpu, const Location *view, FieldDetail detail, int64_t limit, const Pass *pass, Task *task,
                       Error *error) {
    return gpu_renderer_run(gpu, view, detail, limit, pass, task, error);
}

static bool export_through_gpu(Job *job, Renderer *renderer, Error *error) {
    GpuRenderer *gpu = gpu_renderer_create(job->arguments.render.exact, error);
    if (!gpu) return false;
    PictureOptions options = {.source = run_on_gpu, .source_context = gpu};
    bool done = picture_export(renderer, &job->arguments.view, job->arguments.output, &options, job->task, error);
    gpu_renderer_destroy(gpu);
    return done;
}
#else
#define export_through_gpu(job, renderer, error)                                                                       \
    FAIL(error, STATUS_BAD_INPUT, "--engine gpu needs OpenGL, which this build leaves out")
#endif

static bool render(Job *job, Error *error) {
    const Location *view = &job->arguments.view;
    const char *path = job->arguments.output;
    if (!path) return FAIL(error, STATUS_BAD_INPUT, "render needs -o OUT: a .png, .jpg, .ppm or .npy file, or -");
    if (!picture_check(view, path, error)) return false;
    Renderer *renderer = job_renderer(job, coloring_detail(view->look.coloring), error);
    if (!renderer) return false;
    if (job->arguments.render.engine == ENGINE_GPU) return export_through_gpu(job, renderer, error);
    return picture_export(renderer, view, path, NULL, job->task, error);
}

const Command render_command = {
    .name = "render",
    .usage = "[FILE] [OPTIONS] -o OUT",
    .help = "Render without a display, to .png, .jpg, .ppm or .npy.",
    .options = {&output_option},
    .run = render,
};
