// XaoS's positions (.xpf).
#include "formats/programs/known_formula.h"
#include "formats/programs/programs.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

enum { USUAL_ITERATIONS = 170 };

static const Unsupported unsupported[] = {
    {"plane", 0, "another plane"},
    {"perturbation", 0, "an orbit with a perturbation"},
    {"load", 0, "a position that loads another file"},
    {"palette", 0, NULL},
    {"outcoloring", 0, NULL},
    {"incoloring", 0, NULL},
    {"bailout", 4, NULL},
};

static const KnownFormula formulas[] = {
    {"mandel", "mandelbrot", 2},  {"mandel3", "mandelbrot", 3}, {"mandel4", "mandelbrot", 4},
    {"mandel5", "mandelbrot", 5}, {"mandel6", "mandelbrot", 6}, {"mandel9", "mandelbrot", 9},
    {"mbar", "tricorn", 2},
};

static bool check_commands(const KeyValues *kv) {
    static const char *const motions[] = {"usleep",   "wait", "animateview", "morphview",
                                          "moveview", "zoom", "zoomcenter"};
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (name_index(row->key, motions, COUNT_OF(motions)) >= 0)
            return REFUSE(kv->reading, row->line, "cannot draw an animation (%s), only a position", row->key);
        if (names_match(row->key, "filter") && strstr(row->value, "#t")) reading_leave_out(kv->reading, "filter");
    }
    return kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported));
}

static bool read_view(LocationBuilder *builder, char *text, Error *error) {
    char *parts[4];
    Wide width, height;
    if (value_split(text, " ", parts, COUNT_OF(parts)) != COUNT_OF(parts))
        return FAIL(error, STATUS_BAD_INPUT, "it takes four numbers");
    return builder_set(builder, "re", parts[0], error) && builder_set(builder, "im", parts[1], error) &&
           number_read_wide(&width, parts[2], NUMBER_SMALL, error) &&
           number_read_wide(&height, parts[3], NUMBER_SMALL, error) && builder_fit(builder, width, height, error);
}

bool xpf_read(const KeyValues *kv) {
    Location *location = &kv->reading->builder->location;
    reading_start_place(kv->reading);
    location->iterations = USUAL_ITERATIONS;
    bool julia = false;
    Row *view = NULL;
    if (!kv_formula(kv, "formula", "XaoS", formulas, COUNT_OF(formulas)) || !check_commands(kv) ||
        !kv_setting(kv, "maxiter", "iterations") || !kv_number(kv, "angle", &location->rotate) ||
        !kv_switch(kv, "julia", &julia) || (julia && !kv_setting(kv, "juliaseed", "julia")) ||
        !kv_take(kv, "view", &view))
        return false;
    location->julia = julia;
    location->flip = true;
    location->rotate = -location->rotate;
    if (!view) reading_warn(kv->reading, "it has no view, so this is the home view");
    return !view || read_view(kv->reading->builder, view->value, kv->reading->error) || kv_blame(kv, view);
}
