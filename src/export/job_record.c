#include "export/job_record.h"

#include <stdlib.h>

#include "formats/location_read.h"
#include "formats/location_write.h"
#include "formats/settings/agreement.h"
#include "text/text.h"

const char *job_piece_name(JobKind kind) {
    return kind == JOB_POSTER ? "part" : "frame";
}

char *job_record_write(JobShape shape, const RenderOptions *render, const Location *view) {
    char *text = location_to_text(view), fps[48] = "";
    if (!text) return NULL;
    if (shape.kind == JOB_VIDEO) snprintf(fps, sizeof fps, " at %.17g a second", shape.fps);
    char *record =
        text_format("# %d %ss%s, engine %s%s, Mandelscope " MANDELSCOPE_VERSION "\n%s", shape.pieces,
                    job_piece_name(shape.kind), fps, engine_name(render->engine), render->exact ? ", exact" : "", text);
    free(text);
    return record;
}

bool job_record_shape(const char *record, JobShape *shape) {
    static const char frames[] = " frames at ", parts[] = " parts,";
    char *rest = NULL;
    long pieces = strncmp(record, "# ", 2) == 0 ? strtol(record + 2, &rest, 10) : 0;
    if (pieces < 1 || pieces > MOST_PIECES || !strchr(rest, '\n')) return false;
    *shape = (JobShape){JOB_POSTER, (int)pieces, 0};
    if (strncmp(rest, frames, strlen(frames)) != 0) return strncmp(rest, parts, strlen(parts)) == 0;
    shape->kind = JOB_VIDEO;
    shape->fps = strtod(rest + strlen(frames), NULL);
    return shape->fps > 0 && shape->fps < 1e6;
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

void job_record_version(const char *record, char version[RECORD_FIELD_SIZE]) {
    read_field(record, "Mandelscope", version);
}

static bool read_location(const char *record, Location *view, Error *error) {
    return location_read_text(view, record, strlen(record), NULL, NULL, error);
}

static bool locations_agree(const char *stored, const char *wanted, Error *error) {
    Location there, here;
    location_init(&there);
    location_init(&here);
    bool agree = read_location(stored, &there, error) && read_location(wanted, &here, error) &&
                 settings_agree(&there, &here, error);
    location_clear(&there);
    location_clear(&here);
    return agree;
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

bool job_records_agree(const char *stored, const char *wanted, Error *error) {
    JobShape there = {0}, here = {0};
    job_record_shape(stored, &there);
    job_record_shape(wanted, &here);
    if (there.kind != here.kind)
        return FAIL(error, STATUS_BAD_INPUT, "it is a %s", there.kind == JOB_POSTER ? "poster" : "video");
    if (!locations_agree(stored, wanted, error) || !options_agree(stored, wanted, error)) return false;
    if (there.fps != here.fps) return FAIL(error, STATUS_BAD_INPUT, "its fps is %g, not %g", there.fps, here.fps);
    if (there.pieces == here.pieces) return true;
    if (there.kind == JOB_POSTER)
        return FAIL(error, STATUS_BAD_INPUT, "it has %d parts, not %d", there.pieces, here.pieces);
    return FAIL(error, STATUS_BAD_INPUT, "its duration is %g, not %g", there.pieces / there.fps,
                here.pieces / here.fps);
}
