#include "cli/shard.h"
#include "color/painter.h"
#include "text/number.h"

enum { DEFAULT_DURATION = 30, DEFAULT_FPS = 30 };

static bool set_duration(Arguments *arguments, const char *text, Error *error) {
    return number_read_double(&arguments->timing.duration, text, 0.001, 1e6, error);
}

static bool set_fps(Arguments *arguments, const char *text, Error *error) {
    return number_read_double(&arguments->timing.fps, text, 0.1, 1000, error);
}

static bool make_video(Job *job, Error *error) {
    const Arguments *arguments = &job->arguments;
    VideoTiming timing = {arguments->timing.duration > 0 ? arguments->timing.duration : DEFAULT_DURATION,
                          arguments->timing.fps > 0 ? arguments->timing.fps : DEFAULT_FPS};
    JobRequest request;
    if (!arguments->output)
        return FAIL(error, STATUS_BAD_INPUT, "video needs -o OUT: a .mp4, .mkv, .mov or .webm file, or a FOLDER/");
    if (!shard_request(job, &request, error)) return false;
    // A screenshot or a bookmark has the window's antialiasing, which would make its video many times slower.
    if (!arguments_chose(arguments, "samples")) job->arguments.view.samples = 1;
    Renderer *renderer = job_renderer(job, view_channels(&arguments->view), error);
    if (!renderer) return false;
    if (request.folder) return video_export_frames(renderer, &arguments->view, timing, &request, job->task, error);
    return video_export(renderer, &arguments->view, timing, arguments->output, job->task, error);
}

const Command video_command = {
    .name = "video",
    .usage = "[FILE] [OPTIONS] -o OUT",
    .help = "Zoom from home to the location, as a video or frames in a FOLDER/.",
    .options = {&output_option, &(const Option){"duration", "SECONDS", "how long the video lasts (30)", set_duration},
                &(const Option){"fps", "RATE", "frames a second (30)", set_fps}, &shard_option},
    .run = make_video,
};
