#include "cli/command.h"
#include "color/painter.h"
#include "formats/location_write.h"

// Other programs have no automatic limit, so they get the one that a render would use.
static bool settle_limit(Job *job, Error *error) {
    Location *view = &job->arguments.view;
    if (view->iterations != ITERATIONS_AUTO) return true;
    Channels channels = view_channels(view);
    Renderer *renderer = job_renderer(job, channels, error);
    if (!renderer || !renderer_prepare(renderer, view, channels, job->task, error)) return false;
    view->iterations = renderer_plan(renderer).limit;
    return true;
}

static bool write_location(Job *job, Error *error) {
    const Location *view = &job->arguments.view;
    const FileFormat *format = location_format_of(job->arguments.output, error);
    if (!format) return false;
    if (!location_fits_format(view, format, error)) return false;
    if (!location_format_is_ours(format) && !settle_limit(job, error)) return false;
    return job_print(job, location_write(view, format), error);
}

const Command location_command = {
    .name = "location",
    .usage = "[FILE] [OPTIONS] [-o OUT]",
    .help = "Print the location, or write it as .mscope, .kfr or .f3.toml.",
    .options = {&output_option},
    .run = write_location,
};
