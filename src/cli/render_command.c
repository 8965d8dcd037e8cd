#include "cli/shard.h"
#include "color/painter.h"
#include "export/picture.h"
#include "export/poster.h"
#include "platform/path.h"

// Whoever names a folder of their own pictures does not want it filled with parts.
static bool parts_are_meant(const JobRequest *request, Error *error) {
    const char *folder = request->folder;
    return !*path_name(folder) || request->shard.count || job_folder_exists(folder) ||
           FAIL(error, STATUS_BAD_INPUT,
                "-o: %s is a folder; name a file in it, or end it with a slash for a poster's parts", folder);
}

static bool render(Job *job, Error *error) {
    const Location *view = &job->arguments.view;
    const char *path = job->arguments.output;
    JobRequest request;
    if (!path) return FAIL(error, STATUS_BAD_INPUT, "render needs -o OUT: a .png, .jpg, .ppm or .npy file, or -");
    if (!shard_request(job, &request, error) ||
        !(request.folder ? parts_are_meant(&request, error) : picture_check(view, path, error)))
        return false;
    if (!job_renderer(job, look_channels(&view->look), error)) return false;
    if (request.folder) return poster_export_parts(job->renderer, view, &request, job->task, error);
    return picture_export(job->renderer, view, path, job->task, error);
}

const Command render_command = {
    .name = "render",
    .usage = "[FILE] [OPTIONS] -o OUT",
    .help = "Render to .png, .jpg, .ppm or .npy, or in parts to a FOLDER/.",
    .options = {&output_option, &shard_option},
    .run = render,
};
