#include "cli/shard.h"
#include "color/painter.h"
#include "formats/settings/values.h"
#include "formats/tour/tour_join.h"
#include "text/number.h"
#include "text/text.h"

enum { DEFAULT_DURATION = 30 };

static bool set_duration(Arguments *arguments, const char *text, Error *error) {
    return number_read_double(&arguments->duration, text, 0.001, MOST_TOUR_SECONDS, error);
}

static bool set_fps(Arguments *arguments, const char *text, Error *error) {
    return number_read_double(&arguments->fps, text, LEAST_FPS, MOST_FPS, error);
}

static bool set_hold(Arguments *arguments, const char *text, Error *error) {
    return number_read_double(&arguments->hold, text, 0, MOST_TOUR_SECONDS, error);
}

static bool set_from(Arguments *arguments, const char *text, Error *error) {
    arguments->from = text;
    return *text || FAIL(error, STATUS_BAD_INPUT, "the name is empty");
}

static bool set_sound(Arguments *arguments, const char *text, Error *error) {
    arguments->sound = text;
    return *text || FAIL(error, STATUS_BAD_INPUT, "the name is empty");
}

static bool set_quality(Arguments *arguments, const char *text, Error *error) {
    int quality = 0;
    if (!value_read_choice(&quality, text, video_quality_names, VIDEO_QUALITIES, error)) return false;
    arguments->style.quality = quality;
    return true;
}

static bool set_blur(Arguments *arguments, const char *text, Error *error) {
    VideoStyle *style = &arguments->style;
    style->sets_shutter = !names_match(text, "auto");
    style->shutter = 0;
    return !style->sets_shutter || names_match(text, "off") || number_read_double(&style->shutter, text, 0, 1, error);
}

static bool set_counter(Arguments *arguments, const char *text, Error *error) {
    return value_read_switch(&arguments->style.counter, text, error);
}

// For a FILE that is no tour.
static bool make_tour(Arguments *arguments, double fps, Error *error) {
    Tour *tour = &arguments->tour;
    double seconds = arguments->duration > 0 ? arguments->duration : DEFAULT_DURATION;
    // A screenshot or a bookmark has the window's antialiasing, which would make its video many times slower.
    if (!arguments_chose(arguments, "samples")) arguments->view.samples = arguments->start.samples = 1;
    if (!arguments->from) return video_tour_from_home(tour, &arguments->view, seconds, fps, error);
    if (!stops_can_join(&arguments->start, &arguments->view, &(const char *){NULL}, error))
        return FAIL(error, error->status, "--from: %s", error->message);
    return tour_add(tour, 0, &arguments->start, error) && tour_add(tour, seconds, &arguments->view, error);
}

static bool settle_tour(Job *job, double fps, Error *error) {
    Arguments *arguments = &job->arguments;
    Tour *tour = &arguments->tour;
    if (tour->count > 0 && arguments->from)
        return FAIL(error, STATUS_BAD_INPUT, "--from: %.800s is a tour, which has its own start", job->file);
    if (tour->count > 1 && arguments->duration > 0) tour_retime(tour, arguments->duration);
    if (tour->count == 0 && !make_tour(arguments, fps, error)) return false;
    double held = round(arguments->hold * fps) / fps;
    if (held > 0 && !tour_hold(tour, held, error)) return FAIL(error, error->status, "--hold: %s", error->message);
    return tour->count > 1 || FAIL(error, STATUS_BAD_INPUT, "%.800s: a tour needs a second stop", job->file);
}

// The one that asks most of the engine, for its warnings and for --stats.
static const Location *deepest_view(const Tour *tour) {
    const Location *deepest = &tour_last(tour)->view;
    for (const TourStop *stop = tour->stops; stop < tour_last(tour); stop++)
        if (wide_less(deepest->zoom, stop->view.zoom)) deepest = &stop->view;
    return deepest;
}

static bool make_video(Job *job, Error *error) {
    Arguments *arguments = &job->arguments;
    const Tour *tour = &arguments->tour;
    double fps = arguments->fps > 0 ? arguments->fps : tour->fps > 0 ? tour->fps : USUAL_FPS;
    VideoRequest video = {tour, fps, arguments->style, arguments->sound};
    JobRequest request;
    if (!arguments->output)
        return FAIL(error, STATUS_BAD_INPUT, "video needs -o OUT: a .mp4, .mkv, .mov or .webm file, or a FOLDER/");
    if (!shard_request(job, &request, error) || !settle_tour(job, fps, error)) return false;
    if (request.folder && video.sound)
        return FAIL(error, STATUS_BAD_INPUT, "--sound: frames have no sound; give it to join, which makes their video");
    location_copy(&arguments->view, deepest_view(tour));
    Renderer *renderer = job_renderer(job, view_channels(&arguments->view), error);
    if (!renderer) return false;
    if (request.folder) return video_export_frames(renderer, &video, &request, job->task, error);
    return video_export(renderer, &video, arguments->output, job->task, error);
}

const Option sound_option = {"sound", "FILE", "a video's sound track, cut to its length (none)", set_sound};

const Command video_command = {
    .name = "video",
    .usage = "[FILE] [OPTIONS] -o OUT",
    .help = "Zoom to the location, or follow a tour, as a video or a FOLDER/ of frames.",
    .options =
        {&output_option,
         &(const Option){"duration", "SECONDS", "how long the way takes (30, or the tour's own)", set_duration},
         &(const Option){"fps", "RATE", "frames a second (30, or the tour's own)", set_fps},
         &(const Option){"from", "FILE", "the location to start at (home)", set_from},
         &(const Option){"hold", "SECONDS", "rest at the end for so long (0)", set_hold},
         &(const Option){"quality", "draft|normal|best", "of the sampling and the encoding (normal)", set_quality},
         &(const Option){"blur", "SHARE|auto",
                         "blur motion over this share of a frame, 0 to 1 (auto: as a fast zoom needs)", set_blur},
         &(const Option){"counter", NULL, "show the zoom in a corner", set_counter}, &sound_option, &shard_option},
    .run = make_video,
};
