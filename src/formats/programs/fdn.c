// Fractadyne's .fdn, which its pictures carry too.
#include "formats/programs/known_formula.h"
#include "formats/programs/programs.h"
#include "text/text.h"

static const KnownFormula formulas[] = {
    {"Mandelbrot", "mandelbrot", 2},  {"Multibrot 3", "mandelbrot", 3}, {"Multibrot 4", "mandelbrot", 4},
    {"Multibrot 5", "mandelbrot", 5}, {"Tricorn", "tricorn", 2},        {"Burning Ship", "burning-ship", 2},
    {"Celtic", "celtic", 2},          {"Buffalo", "buffalo", 2},
};

static const Unsupported unsupported[] = {{"palette", 0, NULL}};

bool fdn_probe(const KeyValues *kv) {
    const Row *app = kv_find(kv, "app");
    return (app && names_match(app->value, "Fractadyne")) || kv_find(kv, "upp_log2");
}

// A pixel's size is all that Fractadyne itself reads. Its zoom is ours, but was "inf" past 1e308 in early files.
static bool read_size(const KeyValues *kv) {
    LocationBuilder *builder = kv->reading->builder;
    const Row *zoom = kv_find(kv, "zoom");
    if (zoom && !names_match(zoom->value, "inf")) return kv_setting(kv, "zoom", "zoom");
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
    bool automatic = false;
    Row *passed = NULL;
    if (!kv_formula(kv, "fractal", "Fractadyne", formulas, COUNT_OF(formulas)) ||
        !kv_switch(kv, "julia", &location->julia) || !kv_coordinate(kv, "julia_c_re", location->julia_c.re) ||
        !kv_coordinate(kv, "julia_c_im", location->julia_c.im) || !kv_required(kv, "center_re", "re") ||
        !kv_required(kv, "center_im", "im") || !kv_take(kv, "zoom", &passed) || !read_size(kv) ||
        !kv_setting(kv, "max_iter", "iterations") || !kv_switch(kv, "auto_iter", &automatic))
        return false;
    if (automatic) location->iterations = ITERATIONS_AUTO;
    return kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported));
}
