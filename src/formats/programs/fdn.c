// Fractadyne's .fdn, which its pictures carry too.
#include <stdlib.h>

#include "formats/programs/known_formula.h"
#include "formats/programs/programs.h"
#include "text/text.h"

static const KnownFormula formulas[] = {
    {"Mandelbrot", "mandelbrot", .power = 2},  {"Multibrot 3", "mandelbrot", .power = 3},
    {"Multibrot 4", "mandelbrot", .power = 4}, {"Multibrot 5", "mandelbrot", .power = 5},
    {"Tricorn", "tricorn", .power = 2},        {"Burning Ship", "burning-ship", .power = 2},
    {"Celtic", "celtic", .power = 2},          {"Buffalo", "buffalo", .power = 2},
    {"Phoenix", .formula = "phoenix"},         {"Newton", .formula = "newton"},
};

static const Unsupported unsupported[] = {{"palette", 0, NULL}};

bool fdn_probe(const KeyValues *kv) {
    const Row *app = kv_find(kv, "app");
    return (app && names_match(app->value, "Fractadyne")) || kv_find(kv, "upp_log2");
}

// Before 0.2.20 the centre's keys were others.
static bool has_old_keys(const KeyValues *kv) {
    return kv_find(kv, "center_x") && !kv_find(kv, "center_re");
}

// Before 0.2.21 the view was 3/zoom high.
static bool has_old_zoom(const KeyValues *kv) {
    static const long first_new[] = {0, 2, 21};
    const Row *version = kv_find(kv, "version");
    if (!version || !is_digit(*version->value)) return has_old_keys(kv);
    char *at = version->value;
    for (int part = 0; part < COUNT_OF(first_new); part++, at += *at == '.') {
        long number = strtol(at, &at, 10);
        if (number != first_new[part]) return number < first_new[part];
    }
    return false;
}

static bool read_zoom(const KeyValues *kv) {
    LocationBuilder *builder = kv->reading->builder;
    if (!kv_setting(kv, "zoom", "zoom")) return false;
    if (!builder->has_zoom || !has_old_zoom(kv)) return true;
    return builder_zoom(builder, wide_div(wide_times(builder->location.zoom, 4), wide_from(3)), kv->reading->error);
}

// A pixel's size is all that Fractadyne itself reads. Its zoom was "inf" past 1e308 in early files.
static bool read_size(const KeyValues *kv) {
    LocationBuilder *builder = kv->reading->builder;
    const Row *zoom = kv_find(kv, "zoom");
    if (zoom && !names_match(zoom->value, "inf")) return read_zoom(kv);
    double pixel = 0, pixel_log2 = NAN;
    if (!kv_number(kv, "upp", &pixel) || !kv_number(kv, "upp_log2", &pixel_log2)) return false;
    if (isnan(pixel_log2)) pixel_log2 = log2(pixel);
    if (!isfinite(pixel_log2)) return REFUSE(kv->reading, 0, "this location of Fractadyne has no zoom");
    reading_warn(kv->reading, "it gives only a pixel's size, so the zoom is for a height of %d",
                 builder->location.height);
    return builder_zoom(builder, wide_exp2(2 - log2(builder->location.height) - CLAMP(pixel_log2, -1e7, 1e7)),
                        kv->reading->error);
}

bool fdn_read(const KeyValues *kv) {
    Reading *reading = kv->reading;
    Location *location = &reading->builder->location;
    if (reading->options.palette_only) return true;
    reading_start_place(reading);
    bool automatic = false, is_old = has_old_keys(kv);
    Row *passed = NULL;
    if (!kv_formula(kv, "fractal", "Fractadyne", formulas, COUNT_OF(formulas)) ||
        !kv_switch(kv, "julia", &location->julia) || !kv_coordinate(kv, "julia_c_re", location->julia_c.re) ||
        !kv_coordinate(kv, "julia_c_im", location->julia_c.im) ||
        !kv_required(kv, is_old ? "center_x" : "center_re", "re") ||
        !kv_required(kv, is_old ? "center_y" : "center_im", "im") || !kv_take(kv, "zoom", &passed) || !read_size(kv) ||
        !kv_setting(kv, "max_iter", "iterations") || !kv_switch(kv, "auto_iter", &automatic))
        return false;
    if (automatic) location->iterations = ITERATIONS_AUTO;
    return kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported));
}
