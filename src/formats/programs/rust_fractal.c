// rust-fractal's .toml, a location or a palette.
#include "formats/programs/programs.h"
#include "formats/prose/prose.h"
#include "text/text.h"

static const char *const own_keys[] = {"palette_iteration_span", "palette_offset",     "distance_color", "lighting",
                                       "exponential_map",        "image_width",        "image_height",   "fractal_type",
                                       "fractal_power",          "approximation_order"};

static const Unsupported unsupported[] = {
    {"exponential_map", 0, "an exponential map"},
    {"palette_iteration_span", 0, NULL},
    {"palette_offset", 0, NULL},
    {"distance_color", 0, NULL},
    {"lighting", 0, NULL},
};

bool rust_fractal_probe(const KeyValues *kv) {
    const Row *palette = kv_find(kv, "palette");
    if (kv_find(kv, "re") || (!kv_find(kv, "real") && prose_has_centre_key(kv))) return false;
    return (kv_has(kv, "real", '=') && kv_has_any(kv, own_keys, COUNT_OF(own_keys))) ||
           (palette && is_digit(*palette->value) && strchr(palette->value, ','));
}

static bool read_place(const KeyValues *kv) {
    static const PlaceKeys keys = {"real", "imag", "zoom", "iterations", "image_width", "image_height"};
    reading_start_place(kv->reading);
    kv->reading->builder->location.flip = true;
    if (!kv_place(kv, &keys) || !kv_setting(kv, "rotate", "rotate") || !kv_setting(kv, "fractal_type", "formula") ||
        !kv_setting(kv, "fractal_power", "power"))
        return false;
    const char *missing = kv_missing_place_key(kv, &keys);
    return !missing || REFUSE(kv->reading, 0, "the key %s is missing", missing);
}

bool rust_fractal_read(const KeyValues *kv) {
    bool has_place = kv_find(kv, "real") || kv_find(kv, "imag");
    return (!has_place || kv->reading->options.palette_only || read_place(kv)) && kv_colors(kv, "palette", false) &&
           kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported));
}
