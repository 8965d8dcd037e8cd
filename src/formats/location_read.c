#include "formats/location_read.h"

#include <errno.h>
#include <stdlib.h>

#include "formats/detect.h"
#include "formats/formats.h"
#include "formats/picture_text.h"
#include "formats/programs/imagina_binary.h"
#include "formats/summary.h"
#include "formats/syntax/text_file.h"
#include "formats/video_text.h"
#include "platform/files.h"
#include "text/text.h"

// Plain text, from a text file, a picture or a video. Free it.
static char *load_text(FILE *stream, Error *error) {
    if (video_signature(stream)) return video_text(stream, error);
    uint8_t start[PICTURE_SIGNATURE_SIZE];
    size_t size = fread(start, 1, sizeof start, stream);
    if (size == sizeof start && picture_signature(stream, start))
        return picture_text(stream, start, MOST_TEXT_BYTES, detect_location, error);
    if (size == sizeof start && imagina_signature(start)) return imagina_text(stream, error);
    return text_file_read(stream, start, size, error);
}

// Frees the text, which is NULL if it could not be had.
static bool read_plain(Reading *reading, char *text) {
    bool read = text && (text[strspn(text, BLANKS)] ? formats_read(reading, text) : REFUSE(reading, 0, "it is empty"));
    free(text);
    if (read && *reading->left_out) reading_warn(reading, "colour settings left out: %s", reading->left_out);
    return read;
}

static bool hand_over_tour(Reading *reading, char *text) {
    reading->report.found = FOUND_TOUR;
    if (!reading->options.tour) return free(text), REFUSE(reading, 0, "it is a tour, not a location");
    *reading->options.tour = text;
    return true;
}

static bool keep_result(LocationBuilder *builder, Reading *reading, bool is_reported) {
    Location *result = &reading->builder->location;
    if (reading->options.palette_only) {
        if (!*result->look.palette.name)
            return REFUSE(reading, 0, "it has no palette%s%s", *reading->report.warning ? ": " : "",
                          reading->report.warning);
        reading->report.found = FOUND_PALETTE;
        builder->location.look.palette = result->look.palette;
        return true;
    }
    if (!builder_check_formula(reading->builder, NULL, reading->error)) return false;
    if (reading->options.keep_frame) {
        result->width = builder->location.width;
        result->height = builder->location.height;
    }
    if (is_reported) summarise(reading, builder);
    builder_copy(builder, reading->builder);
    return true;
}

// The work is done on a copy, so that a failure changes nothing. The path of pasted text is empty.
static bool read_into(LocationBuilder *builder, char *text, const char *path, const ReadOptions *options,
                      ReadReport *report, Error *error) {
    bool is_piped = strcmp(path, "-") == 0;
    const char *name = is_piped ? "standard input" : path;
    LocationBuilder copy;
    builder_init(&copy, NULL);
    Reading reading = {.builder = &copy, .report.found = FOUND_PALETTE, .name = name, .error = error};
    if (*path && !is_piped) reading.path = path;
    if (options) reading.options = *options;
    if (!reading.options.palette_only) builder_copy(&copy, builder);
    bool read = text && detect_tour(text) ? hand_over_tour(&reading, text)
                                          : read_plain(&reading, text) && keep_result(builder, &reading, report);
    builder_clear(&copy);
    if (!read) reading_say_where(error, error->status, name, reading.line, error->message);
    if (!read || !report) return read;
    *report = reading.report;
    if (*report->warning) {
        Error warning;
        reading_say_where(&warning, STATUS_OK, name, 0, report->warning);
        *stpncpy(report->warning, warning.message, sizeof report->warning - 1) = '\0';
    }
    return true;
}

bool builder_read_file(LocationBuilder *builder, const char *path, const ReadOptions *options, ReadReport *report,
                       Error *error) {
    if (strcmp(path, "-") == 0) return read_into(builder, load_text(stdin, error), path, options, report, error);
    FILE *stream = file_open_to_read(path);
    if (!stream) return FAIL(error, STATUS_BAD_INPUT, "cannot read %.800s: %s", path, strerror(errno));
    bool read = read_into(builder, load_text(stream, error), path, options, report, error);
    fclose(stream);
    return read;
}

bool location_read_file(Location *location, const char *path, const ReadOptions *options, ReadReport *report,
                        Error *error) {
    LocationBuilder builder;
    builder_init(&builder, location);
    bool read = builder_read_file(&builder, path, options, report, error);
    read = read && builder_finish(&builder, location, error);
    builder_clear(&builder);
    return read;
}

bool location_read_text(Location *location, const char *text, size_t size, const ReadOptions *options,
                        ReadReport *report, Error *error) {
    char *plain = text_fits_limit(size, error) ? text_decode(text, size, error) : NULL;
    LocationBuilder builder;
    builder_init(&builder, location);
    bool read = read_into(&builder, plain, "", options, report, error);
    read = read && builder_finish(&builder, location, error);
    builder_clear(&builder);
    return read;
}
