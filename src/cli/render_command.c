#include "cli/shard.h"
#include "color/painter.h"
#include "export/poster.h"

// Whoever names a folder of their own pictures does not want it filled with parts.
static bool parts_are_meant(const JobRequest *request, Error *error) {
    const char *folder = request->folder;
    return !*path_name(folder) || request->shard.count || job_folder_exists(folder) ||
           FAIL(error, STATUS_BAD_INPUT,
                "-o: %s is a folder; name a file in it, or end it with a slash for a poster's parts", folder);
}

static bool write_output(Job *job, const JobRequest *request, const PictureOptions *options, Error *error) {
    const Location *view = &job->arguments.view;
    if (request->folder) return poster_export_parts(job->renderer, view, request, options, job->task, error);
    return picture_export(job->renderer, view, job->arguments.output, options, job->task, error);
}

#ifdef MANDELSCOPE_WINDOW
#include "gl/gpu_renderer.h"
#include "platform/path.h"

static bool run_on_gpu(void *gpu, const Location *view, FieldDetail detail, int64_t limit, const Pass *pass, Task *task,
                       Error *error) {
    return gpu_renderer_run(gpu, view, detail, limit, pass, task, error);
}

static bool export_through_gpu(Job *job, const JobRequest *request, Error *error) {
    GpuRenderer *gpu = gpu_renderer_create(job->arguments.render.exact, error);
    bool done =
        gpu && write_output(job, request, &(PictureOptions){.source = run_on_gpu, .source_context = gpu}, error);
    if (gpu) gpu_renderer_destroy(gpu);
    return done;
}
#else
#define export_through_gpu(job, request, error)                                                                        \
    FAIL(error, STATUS_BAD_INPUT, "--engine gpu needs OpenGL, which this build leaves out")
#endif

static bool render(Job *job, Error *error) {
    const Location *view = &job->arguments.view;
    const char *path = job->arguments.output;
    JobRequest request;
    if (!path) return FAIL(error, STATUS_BAD_INPUT, "render needs -o OUT: a .png, .jpg, .ppm or .npy file, or -");
    if (!shard_request(job, &request, error) ||
        !(request.folder ? parts_are_meant(&request, error) : picture_check(view, path, error)))
        return false;
    if (!job_renderer(job, coloring_detail(view->look.coloring), error)) return false;
    if (job->arguments.render.engine == ENGINE_GPU) return export_through_gpu(job, &request, error);
    return write_output(job, &request, NULL, error);
}

const Command render_command = {
    .name = "render",
    .usage = "[FILE] [OPTIONS] -o OUT",
    .help = "Render to .png, .jpg, .ppm or .npy, or in parts to a FOLDER/.",
    .options = {&output_option, &shard_option},
    .run = render,
};
