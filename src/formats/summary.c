#include "formats/summary.h"

#include <stdlib.h>

#include "text/text.h"

enum { CENTRE_DIGITS = 8, ZOOM_DIGITS = 4, MOST_VALUE_LENGTH = 40 };

// Frees the value, which is NULL without memory.
static void add(ReadReport *report, const char *name, char *value) {
    size_t used = strlen(report->summary);
    if (value)
        snprintf(report->summary + used, sizeof report->summary - used, "%s%s%s%.*s%s", used ? "; " : "", name,
                 *value ? " " : "", MOST_VALUE_LENGTH, value, strlen(value) > MOST_VALUE_LENGTH ? "..." : "");
    free(value);
}

static char *short_point(const Point *point) {
    char *re = decimal_write(point->re, CENTRE_DIGITS), *im = decimal_write(point->im, CENTRE_DIGITS);
    char *text = re && im ? text_format("%s, %s", re, im) : NULL;
    free(re);
    free(im);
    return text;
}

static char *short_zoom(const LocationBuilder *builder) {
    Location location;
    location_init(&location);
    builder_finish(builder, &location, &(Error){0});
    MPFR_DECL_INIT(zoom, 64);
    wide_to_mpfr(zoom, location.zoom);
    location_clear(&location);
    return decimal_write(zoom, ZOOM_DIGITS);
}

// NULL for a setting that is as it was.
static char *short_value(const Setting *setting, const Location *before, const Location *after) {
    char *old = setting->get(before), *value = setting->get(after);
    bool changed = old && value && strcmp(old, value) != 0;
    bool is_switch_on = changed && !setting->value && strcmp(value, "true") == 0;
    free(old);
    if (changed && setting == setting_find("palette") && after->look.palette.stop_count) {
        free(value);
        return text_format("of %d colours", after->look.palette.stop_count);
    }
    if (changed && strchr(value, '\n')) {
        int lines = 1;
        for (const char *at = value; (at = strchr(at, '\n')); at++) lines++;
        free(value);
        return text_format("of %d lines", lines);
    }
    if (is_switch_on) *value = '\0';
    if (changed) return value;
    free(value);
    return NULL;
}

// A new place is compared with the home view, so that what it does not state is not listed.
void summarise(Reading *reading, const LocationBuilder *before) {
    const LocationBuilder *after = reading->builder;
    ReadReport *report = &reading->report;
    LocationBuilder base;
    builder_init(&base, NULL);
    builder_copy(&base, before);
    if (reading->has_place) builder_forget_place(&base);
    bool has_centre = reading->has_place ? after->has_re || after->has_im
                                         : report->found == FOUND_POINT ||
                                               !point_equal(&before->location.centre, &after->location.centre);
    if (has_centre) add(report, "centre", short_point(&after->location.centre));
    if (reading->has_place) add(report, after->has_zoom ? "zoom" : "no zoom, so", short_zoom(after));
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (setting->get && !word_is_listed(setting->name, strlen(setting->name), "re im zoom mapping"))
            add(report, setting->name, short_value(setting, &base.location, &after->location));
    if (!*report->summary) add(report, "nothing new", strdup(""));
    builder_clear(&base);
}
