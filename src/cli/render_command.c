#include "cli/console.h"
#include "cli/shard.h"
#include "export/picture.h"
#include "export/poster.h"
#include "image/picture_writer.h"
#include "platform/path.h"

// Whoever names a folder of their own pictures does not want it filled with parts.
static bool parts_are_meant(const JobRequest *request, Error *error) {
    const char *folder = request->folder;
    return !*path_name(folder) || request->shard.count || job_folder_exists(folder) ||
           FAIL(error, STATUS_BAD_INPUT,
                "-o: %s is a folder; name a file in it, or end it with a slash for a poster's parts", folder);
}

// If FILE is an .exr of ours, the picture is painted from its field, or a line says why not.
static void take_stored_field(Job *job, PixelType pixel) {
    const RenderOptions *options = &job->arguments.render;
    Error note;
    job->stored = stored_field_open(job->file, &job->arguments.view, pixel, &note);
    if (job->stored && (options->exact || !engine_is_auto(options->engine)))
        error_format(&note, STATUS_OK, "%.500s is painted as it is, whatever --engine and --exact say", job->file);
    else if (!job->stored && note.status != STATUS_OK)
        error_format(&note, STATUS_OK, "%.500s is computed again: %.400s", job->file, note.message);
    else
        return;
    console_warn(note.message);
}

static bool render(Job *job, Error *error) {
    const Location *view = &job->arguments.view;
    const char *path = job->arguments.output;
    JobRequest request;
    PictureHeader header = picture_header_of(PICTURE_PNG, view);
    if (!path) return FAIL(error, STATUS_BAD_INPUT, "render needs -o OUT: a .png, .jpg, .ppm, .npy or .exr file, or -");
    if (!shard_request(job, &request, error) ||
        !(request.folder ? parts_are_meant(&request, error) : picture_header_init(&header, path, view, error)))
        return false;
    if (arguments_chose(&job->arguments, "bits") && view->bits == 16 && header.pixel != PIXEL_SRGB_16)
        console_warn("--bits 16 changes only a .png file");
    if (job->file) take_stored_field(job, header.pixel);
    FieldSource source = {.stored = job->stored};
    source.renderer = job_renderer(job, field_source_channels(source, view, header.pixel), error);
    if (!source.renderer) return false;
    if (request.folder) return poster_export_parts(source, view, &request, job->task, error);
    return picture_export(source, view, path, job->task, error);
}

const Command render_command = {
    .name = "render",
    .usage = "[FILE] [OPTIONS] -o OUT",
    .help = "Render to .png, .jpg, .ppm, .npy or .exr, or in parts to a FOLDER/.",
    .options = {&output_option, &shard_option},
    .run = render,
};
