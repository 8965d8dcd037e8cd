// rust-fractal's .toml, a location or a palette.
#include "formats/formats.h"

static const Lacking lacking[] = {
    {"exponential_map", 0, "an exponential map"},
    {"palette_iteration_span", 0, NULL},
    {"palette_offset", 0, NULL},
    {"distance_color", 0, NULL},
    {"lighting", 0, NULL},
};

static bool read_place(const KeyValues *kv) {
    static const PlaceKeys keys = {"real", "imag", "zoom", "iterations", "image_width", "image_height"};
    LocationBuilder *builder = kv->reading->builder;
    reading_start_place(kv->reading);
    builder->location.flip = true;
    if (!kv_place(kv, &keys) || !kv_setting(kv, "rotate", "rotate") || !kv_setting(kv, "fractal_type", "formula") ||
        !kv_setting(kv, "fractal_power", "power"))
        return false;
    const char *missing = !builder->has_re     ? keys.re
                          : !builder->has_im   ? keys.im
                          : !builder->has_zoom ? keys.zoom
                                               : NULL;
    return !missing || REFUSE(kv->reading, 0, "the key %s is missing", missing);
}

bool rust_fractal_read(const KeyValues *kv) {
    bool has_place = kv_find(kv, "real") || kv_find(kv, "imag");
    return (!has_place || kv->reading->options.palette_only || read_place(kv)) && kv_colors(kv, "palette", false) &&
           kv_check(kv, lacking, COUNT_OF(lacking));
}
