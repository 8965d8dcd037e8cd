// rust-fractal's .toml, a location or a palette.
#include "formats/formats.h"

static const Lacking lacking[] = {
    {"exponential_map", 0, "an exponential map"},
    {"palette_iteration_span", 0, NULL},
    {"palette_offset", 0, NULL},
    {"distance_color", 0, NULL},
    {"lighting", 0, NULL},
};

static bool read_place(const Sheet *sheet) {
    static const PlaceKeys keys = {"real", "imag", "zoom", "iterations", "image_width", "image_height"};
    Draft *draft = sheet->reading->draft;
    reading_start_place(sheet->reading);
    draft->location.flip = true;
    if (!sheet_place(sheet, &keys) || !sheet_setting(sheet, "rotate", "rotate") ||
        !sheet_setting(sheet, "fractal_type", "formula") || !sheet_setting(sheet, "fractal_power", "power"))
        return false;
    const char *missing = !draft->has_re ? keys.re : !draft->has_im ? keys.im : !draft->has_zoom ? keys.zoom : NULL;
    return !missing || REFUSE(sheet->reading, 0, "the key %s is missing", missing);
}

bool rust_fractal_read(const Sheet *sheet) {
    bool has_place = sheet_find(sheet, "real") || sheet_find(sheet, "imag");
    return (!has_place || sheet->reading->options.palette_only || read_place(sheet)) &&
           sheet_colors(sheet, "palette", false) && sheet_check(sheet, lacking, COUNT_OF(lacking));
}
