#include "export/job_record.h"

#include <stdlib.h>

#include "formats/detect.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "formats/settings/agreement.h"
#include "formats/tour/tour_text.h"
#include "text/text.h"

const char *job_piece_name(JobKind kind) {
    return kind == JOB_POSTER ? "part" : "frame";
}

// A glide from home is kept as just its target.
static char *write_subject(JobShape shape, const Location *view, const Tour *tour) {
    if (!tour) return location_to_text(view);
    Tour glide = {.fps = shape.fps};
    char *own = tour_write(&(Tour){tour->stops, tour->count, shape.fps});
    char *plain = tour_from_home(&glide, view, shape.pieces / shape.fps, &(Error){0}) ? tour_write(&glide) : NULL;
    bool is_plain = own && plain && strcmp(own, plain) == 0;
    tour_clear(&glide);
    free(plain);
    return is_plain ? (free(own), location_to_text(view)) : own;
}

static void write_blur(const VideoStyle *style, char blur[RECORD_FIELD_SIZE]) {
    snprintf(blur, RECORD_FIELD_SIZE, style->sets_shutter ? "%.9g" : "auto", style->shutter);
}

char *job_record_write(JobShape shape, const RenderOptions *render, const Location *view, const Tour *tour) {
    char *text = write_subject(shape, view, tour), video[160] = "", blur[RECORD_FIELD_SIZE];
    if (!text) return NULL;
    write_blur(&shape.style, blur);
    if (shape.kind == JOB_VIDEO)
        snprintf(video, sizeof video, " at %.17g a second, quality %s, blur %s%s", shape.fps,
                 video_quality_names[shape.style.quality], blur, shape.style.counter ? ", counter" : "");
    char *record = text_format("# %d %ss%s, engine %s%s, Mandelscope " MANDELSCOPE_VERSION "\n%s", shape.pieces,
                               job_piece_name(shape.kind), video, engine_name(render->engine),
                               render->exact ? ", exact" : "", text);
    free(text);
    return record;
}

const char *job_record_location_text(const char *record) {
    return record + strcspn(record, "\n") + 1;
}

// Whether the first line has the name. If so, `value` gets what follows it up to the next comma, cut to fit.
static bool read_field(const char *record, const char *name, char value[RECORD_FIELD_SIZE]) {
    *value = '\0';
    for (const char *at = record + strcspn(record, ",\n"); *at == ','; at += strcspn(at, ",\n")) {
        at += 1 + strspn(at + 1, " ");
        size_t length = strcspn(at, " ,\r\n");
        if (length != strlen(name) || strncmp(at, name, length) != 0) continue;
        at += length + strspn(at + length, " ");
        snprintf(value, RECORD_FIELD_SIZE, "%.*s", (int)strcspn(at, ",\r\n"), at);
        return true;
    }
    return false;
}

static VideoStyle read_style(const char *record) {
    char value[RECORD_FIELD_SIZE];
    VideoStyle style = {.counter = read_field(record, "counter", value)};
    read_field(record, "quality", value);
    style.quality = MAX(name_index(value, video_quality_names, VIDEO_QUALITIES), QUALITY_NORMAL);
    style.predates_tours = !read_field(record, "blur", value);
    style.sets_shutter = is_digit(*value);
    if (style.sets_shutter) style.shutter = strtod(value, NULL);
    return style;
}

bool job_record_shape(const char *record, JobShape *shape) {
    static const char frames[] = " frames at ", parts[] = " parts,";
    char *rest = NULL;
    long pieces = strncmp(record, "# ", 2) == 0 ? strtol(record + 2, &rest, 10) : 0;
    if (pieces < 1 || pieces > MOST_PIECES || !strchr(rest, '\n')) return false;
    *shape = (JobShape){JOB_POSTER, .pieces = (int)pieces};
    if (strncmp(rest, frames, strlen(frames)) != 0) return strncmp(rest, parts, strlen(parts)) == 0;
    *shape = (JobShape){JOB_VIDEO, (int)pieces, strtod(rest + strlen(frames), NULL), read_style(record)};
    return shape->fps > 0 && shape->fps < 1e6;
}

void job_record_version(const char *record, char version[RECORD_FIELD_SIZE]) {
    read_field(record, "Mandelscope", version);
}

bool job_record_tour(const char *record, const char *path, Tour *tour, Error *error) {
    JobShape shape = {0};
    Location view;
    char *text = NULL;
    job_record_shape(record, &shape);
    location_init(&view);
    const ReadOptions options = {.tour = &text};
    bool read = path ? location_read_file(&view, path, &options, NULL, error)
                     : location_read_text(&view, record, strlen(record), &options, NULL, error);
    read = read && (text                       ? tour_read(tour, text, &(TourSource){.path = path}, error)
                    : shape.kind == JOB_POSTER ? tour_add(tour, 0, &view, error)
                                               : tour_from_home(tour, &view, shape.pieces / shape.fps, error));
    free(text);
    location_clear(&view);
    return read;
}

// From the last stop back, since that is the one that the options of a glide from home name.
static bool views_agree(const Tour *there, const Tour *here, Error *error) {
    if (there->count != here->count)
        return FAIL(error, STATUS_BAD_INPUT, "it has %d stops, not %d", there->count, here->count);
    for (int stop = there->count - 1; stop >= 0; stop--)
        if (!settings_agree(&there->stops[stop].view, &here->stops[stop].view, error))
            return stop < there->count - 1 && FAIL(error, error->status, "at stop %d, %s", stop + 1, error->message);
    return true;
}

static bool times_agree(const Tour *there, const Tour *here, Error *error) {
    for (int stop = 0; stop < there->count; stop++)
        if (there->stops[stop].time != here->stops[stop].time || there->stops[stop].glides != here->stops[stop].glides)
            return FAIL(error, STATUS_BAD_INPUT, "it gets to stop %d at another time, or another way", stop + 1);
    return true;
}

static bool styles_agree(const VideoStyle *there, const VideoStyle *here, Error *error) {
    char blurs[2][RECORD_FIELD_SIZE];
    write_blur(there, blurs[0]);
    write_blur(here, blurs[1]);
    if (there->counter != here->counter)
        return FAIL(error, STATUS_BAD_INPUT, "it is made %s --counter", there->counter ? "with" : "without");
    return values_agree("quality", video_quality_names[there->quality], video_quality_names[here->quality], error) &&
           values_agree("blur", blurs[0], blurs[1], error);
}

static bool options_agree(const char *stored, const char *wanted, Error *error) {
    char there[RECORD_FIELD_SIZE], here[RECORD_FIELD_SIZE];
    bool exact = read_field(stored, "exact", there);
    if (exact != read_field(wanted, "exact", here))
        return FAIL(error, STATUS_BAD_INPUT, "it is made %s --exact", exact ? "with" : "without");
    read_field(stored, "engine", there);
    read_field(wanted, "engine", here);
    return values_agree("engine", there, here, error);
}

static bool shapes_agree(JobShape there, JobShape here, Error *error) {
    if (there.fps != here.fps) return FAIL(error, STATUS_BAD_INPUT, "its fps is %g, not %g", there.fps, here.fps);
    if (there.pieces == here.pieces) return styles_agree(&there.style, &here.style, error);
    if (there.kind == JOB_POSTER)
        return FAIL(error, STATUS_BAD_INPUT, "it has %d parts, not %d", there.pieces, here.pieces);
    return FAIL(error, STATUS_BAD_INPUT, "its duration is %g, not %g", there.pieces / there.fps,
                here.pieces / here.fps);
}

bool job_records_agree(const char *stored, const char *wanted, Error *error) {
    JobShape there = {0}, here = {0};
    job_record_shape(stored, &there);
    job_record_shape(wanted, &here);
    if (there.kind != here.kind)
        return FAIL(error, STATUS_BAD_INPUT, "it is a %s", there.kind == JOB_POSTER ? "poster" : "video");
    Tour tours[2] = {{0}, {0}};
    bool agree = job_record_tour(stored, NULL, &tours[0], error) && job_record_tour(wanted, NULL, &tours[1], error) &&
                 views_agree(&tours[0], &tours[1], error) && options_agree(stored, wanted, error) &&
                 shapes_agree(there, here, error) && times_agree(&tours[0], &tours[1], error);
    tour_clear(&tours[0]);
    tour_clear(&tours[1]);
    return agree;
}
