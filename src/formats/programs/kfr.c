// Kalles Fraktaler's locations (.kfr) and palettes (.kfp), which are the same text.
#include <stdlib.h>

#include "color/coloring.h"
#include "color/palette.h"
#include "formats/programs/kfr_formula.h"
#include "formats/programs/programs.h"
#include "formats/prose/prose.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

enum { RADIUS_TWO = 1, RADIUS_CUSTOM = 3, SLOTS = 1024, SAMPLED_STOPS = 128 };
// Its usual slopes look about like a relief of depth 1. The ratio scales them, and the power steepens them.
enum { USUAL_SLOPE_POWER = 50, USUAL_SLOPE_RATIO = 50, FULL_SLOPE_RATIO = 100, USUAL_SLOPE_ANGLE = 45 };

// Those that nobody else writes before a number.
static const char *const own_keys[] = {"FractalType", "IterDiv",          "RotateAngle",  "ImagPointsUp", "ColorMethod",
                                       "Ratio",       "UseHybridFormula", "SmoothMethod", "StretchAmount"};
// Those that are Kalles Fraktaler's if they stand beside "Re:".
static const char *const further_keys[] = {
    "ImageWidth",     "ImageHeight",         "Smooth",           "Flat",  "Slopes",
    "ColorOffset",    "MultiColor",          "InteriorColor",    "SeedR", "SeedI",
    "ExponentialMap", "BailoutRadiusPreset", "BailoutNormPreset"};

static const Unsupported unsupported_shapes[] = {
    {"ExponentialMap", 0, "an exponential map"},
    {"SeedR", 0, "an orbit that starts away from 0"},
    {"SeedI", 0, "an orbit that starts away from 0"},
    {"real", 1, NULL},
    {"imag", 1, NULL},
    {"BailoutNormPreset", 1, NULL},
};

static const Unsupported unsupported_colors[] = {
    {"MultiColor", 0, NULL},
    {"UseOpenGL", 0, NULL},
    {"TextureEnabled", 0, NULL},
    {"ColorPhaseStrength", 0, NULL},
    {"TriangleInequalityAverage", 0, NULL},
};

bool kfr_owns_key(const char *key) {
    return name_index(key, own_keys, COUNT_OF(own_keys)) >= 0;
}

static bool has_numbers(const KeyValues *kv, const char *const *keys, int count) {
    for (int index = 0; index < count; index++) {
        const Row *row = kv_find(kv, keys[index]);
        if (row && !row->value[strspn(row->value, DIGITS " .,eE+-")]) return true;
    }
    return false;
}

bool kfr_probe(const KeyValues *kv) {
    const Row *colors = kv_find(kv, "Colors");
    if (!kv_find(kv, "Re") && prose_has_centre_key(kv)) return false;
    return (colors && is_digit(*colors->value) && strpbrk(colors->value, ", ")) ||
           has_numbers(kv, own_keys, COUNT_OF(own_keys)) ||
           (kv_has(kv, "Re", ':') && has_numbers(kv, further_keys, COUNT_OF(further_keys)));
}

// Before RotateAngle, Ratio was the height of a frame 640 wide. The view was stretched if the window had another shape,
// which the file does not say, so only a shape that no window has is refused.
static bool check_old_ratio(const KeyValues *kv) {
    enum { USUAL = 360, WIDEST = 240, SQUARE = 640 };
    double ratio = USUAL;
    if (!kv_number(kv, "Ratio", &ratio)) return false;
    if (ratio < WIDEST || ratio > SQUARE)
        return kv_check_unsupported(
            kv,
            &(Unsupported){"Ratio", USUAL,
                           "a view that is skewed in the old way, which Kalles Fraktaler itself no longer opens"},
            1);
    if (ratio != USUAL) reading_warn(kv->reading, "its Ratio is taken as the window's shape, and nothing is stretched");
    return true;
}

static bool read_orientation(const KeyValues *kv) {
    Location *location = &kv->reading->builder->location;
    bool points_up = false;
    double degrees = 0, radians = 0;
    if (!kv_switch(kv, "ImagPointsUp", &points_up) || !kv_number(kv, "Rotate", &radians)) return false;
    degrees = -radians * (180 / M_PI);
    if (!kv_number(kv, "RotateAngle", &degrees)) return false;
    location->flip = !points_up;
    location->rotate = fabs(degrees) > MOST_TURN ? fmod(degrees, 360) : degrees;
    // Its stretch is in powers of 2, and comes after the turn.
    double angle = 0;
    if (!kv_stretch(kv, "StretchAmount", 1) || !kv_number(kv, "StretchAngle", &angle)) return false;
    if (location->stretch != 1) location->stretch_angle = fmod(location->rotate - angle, 360);
    if (points_up) location->rotate = -location->rotate;
    return kv_find(kv, "RotateAngle") || check_old_ratio(kv);
}

// The high radius serves smooth colour, as our own does.
static bool read_escape_radius(const KeyValues *kv) {
    int preset = 0;
    if (!kv_int(kv, "BailoutRadiusPreset", &preset, 0, RADIUS_CUSTOM)) return false;
    if (preset == RADIUS_CUSTOM) return kv_escape_radius(kv, "BailoutRadiusCustom");
    if (preset >= RADIUS_TWO) kv->reading->builder->location.escape_radius = 2;
    return true;
}

static bool read_place(const KeyValues *kv) {
    static const PlaceKeys keys = {"Re", "Im", "Zoom", "Iterations", "ImageWidth", "ImageHeight"};
    reading_start_place(kv->reading);
    if (!kfr_read_formula(kv) || !kv_check_unsupported(kv, unsupported_shapes, COUNT_OF(unsupported_shapes)) ||
        !kv_place(kv, &keys) || !read_orientation(kv) || !read_escape_radius(kv))
        return false;
    const LocationBuilder *builder = kv->reading->builder;
    const char *missing = kv_missing_place_key(kv, &keys);
    if (missing && (builder->has_re || builder->has_im || builder->has_zoom))
        reading_warn(kv->reading, "it has no %s, so that is the home view's", missing);
    return true;
}

// Its first colour methods are our transfers, in their order. The others depend on the view, as our own fit does.
static bool read_rate(const KeyValues *kv, Look *look) {
    double divisor = 1, method = TRANSFER_LINEAR;
    if (!kv_find(kv, "IterDiv") && !(kv_find(kv, "Colors") && kv->reading->has_place)) return true;
    if (!kv_number(kv, "IterDiv", &divisor) || !kv_number(kv, "ColorMethod", &method)) return false;
    look_refit(look);
    if (!(method >= 0 && method < TRANSFER_KINDS && divisor > 0)) {
        reading_leave_out(kv->reading, divisor > 0 ? "ColorMethod" : "IterDiv");
        return true;
    }
    look->rate = CLAMP(divisor * SLOTS, LEAST_RATE, MOST_RATE);
    look->transfer = (Transfer)method;
    look->density = 1;
    return true;
}

static void read_inside(const KeyValues *kv, Look *look) {
    const Row *row = kv_find(kv, "InteriorColor");
    const char *text = row ? row->value : "";
    uint8_t blue_first[3];
    if (value_scan_levels(&text, blue_first) < 3) return;
    for (int part = 0; part < 3; part++) look->inside[part] = blue_first[2 - part];
}

// Its angle is clockwise from the left, and ours anticlockwise from the right. This turns either into the other.
static double other_light_angle(double degrees) {
    return 180 - remainder(degrees, 360);
}

static bool read_slopes(const KeyValues *kv, Look *look) {
    bool lit = false;
    double power = USUAL_SLOPE_POWER, ratio = USUAL_SLOPE_RATIO, angle = USUAL_SLOPE_ANGLE;
    if (!kv_switch(kv, "Slopes", &lit)) return false;
    if (kv_find(kv, "Slopes")) look->relief = 0;
    if (!lit) return true;
    if (!kv_number(kv, "SlopePower", &power) || !kv_number(kv, "SlopeRatio", &ratio) ||
        !kv_number(kv, "SlopeAngle", &angle))
        return false;
    double depth = ratio / USUAL_SLOPE_RATIO * sqrt(MAX(power, 1) / USUAL_SLOPE_POWER);
    if (look->coloring == COLORING_RELIEF) look->coloring = COLORING_SMOOTH;
    look->relief = round(CLAMP(depth, 0, MOST_RELIEF) * 100) / 100;
    look->light_angle = other_light_angle(angle);
    return true;
}

static bool read_look(const KeyValues *kv) {
    Look *look = &kv->reading->builder->location.look;
    bool smooth = true, flat = false;
    double slot = look->offset * SLOTS;
    if (!kv_switch(kv, "Smooth", &smooth) || !kv_switch(kv, "Flat", &flat) || !kv_number(kv, "ColorOffset", &slot))
        return false;
    look->offset = slot / SLOTS;
    if (!smooth || flat) look->coloring = COLORING_BANDS;
    read_inside(kv, look);
    return read_slopes(kv, look) && read_rate(kv, look) && kv_colors(kv, "Colors", true) &&
           kv_check_unsupported(kv, unsupported_colors, COUNT_OF(unsupported_colors));
}

// A palette holds whatever place it was saved at. Only its name tells it from a location.
static bool give_up_place(const KeyValues *kv, const LocationBuilder *before) {
    Reading *reading = kv->reading;
    bool is_palette = text_ends_with(reading->name, ".kfp") || !kv_find(kv, "Re");
    if (!is_palette || !kv_find(kv, "Colors") || reading->error->status != STATUS_BAD_INPUT) return false;
    reading_warn(reading, "only its colours are taken: %s", reading->error->message);
    builder_copy(reading->builder, before);
    reading->has_place = false;
    reading->report.found = FOUND_PALETTE;
    return true;
}

bool kfr_read(const KeyValues *kv) {
    static const char *const place_keys[] = {"Re", "Im", "Zoom", "UseHybridFormula"};
    bool has_place = kv_has_any(kv, place_keys, COUNT_OF(place_keys)) || !kv_find(kv, "Colors");
    LocationBuilder before;
    builder_init(&before, NULL);
    builder_copy(&before, kv->reading->builder);
    bool read = !has_place || kv->reading->options.palette_only || read_place(kv) || give_up_place(kv, &before);
    builder_clear(&before);
    return read && read_look(kv);
}

static bool sample_palette(PaletteChoice *choice) {
    struct {
        Palette palette;
        SrgbTables srgb;
    } *tables = malloc(sizeof *tables);
    if (!tables) return false;
    palette_build(&tables->palette, choice);
    srgb_tables_init(&tables->srgb);
    choice->stop_count = SAMPLED_STOPS;
    for (int stop = 0; stop < SAMPLED_STOPS; stop++)
        srgb_store(&tables->srgb, tables->palette.colors[stop * PALETTE_SIZE / SAMPLED_STOPS], choice->stops[stop]);
    free(tables);
    return true;
}

static void write_slopes(TextBuffer *text, const Look *look) {
    double depth = look_relief(look), ratio = CLAMP(round(depth * USUAL_SLOPE_RATIO), 1, FULL_SLOPE_RATIO);
    double power = USUAL_SLOPE_POWER * pow(depth * USUAL_SLOPE_RATIO / ratio, 2);
    text_append(text, "Slopes: %d\r\n", depth > 0);
    if (depth > 0)
        text_append(text, "SlopePower: %ld\r\nSlopeRatio: %ld\r\nSlopeAngle: %ld\r\n", MAX(lround(power), 1),
                    lround(ratio), lround(other_light_angle(look->light_angle)));
}

static void write_look(TextBuffer *text, const Look *look) {
    PaletteChoice palette = look->palette;
    if (palette.stop_count == 0 || palette.uneven) text->failed |= !sample_palette(&palette);
    int slot = (int)lround((look->offset - floor(look->offset)) * SLOTS) % SLOTS;
    bool fixed = look->rate > 0;
    text_append_value(text, "IterDiv: ", number_write(wide_from(fixed ? look->rate / look->density / SLOTS : 1)),
                      "\r\n");
    if (look->inside[0] || look->inside[1] || look->inside[2])
        text_append(text, "InteriorColor: %d,%d,%d,\r\n", look->inside[2], look->inside[1], look->inside[0]);
    write_slopes(text, look);
    text_append(text, "ColorMethod: %d\r\nColorOffset: %d\r\nSmooth: %d\r\nColors: ", fixed ? (int)look->transfer : 0,
                slot, look->coloring != COLORING_BANDS);
    for (int stop = 0; stop < palette.stop_count; stop++)
        text_append(text, "%d,%d,%d,", palette.stops[stop][2], palette.stops[stop][1], palette.stops[stop][0]);
    text_append(text, "\r\n");
}

void kfr_write(TextBuffer *text, const Location *location) {
    text_append_value(text, "Re: ", setting_get(location, "re"), "\r\n");
    text_append_value(text, "Im: ", setting_get(location, "im"), "\r\n");
    char *zoom = setting_get(location, "zoom"), *exponent = zoom ? strchr(zoom, 'e') : NULL;
    if (exponent) *exponent = 'E';
    text_append_value(text, "Zoom: ", zoom, "\r\n");
    text_append_value(text, "Iterations: ", setting_get(location, "iterations"), "\r\n");
    double turn = location->flip ? location->rotate : -location->rotate;
    text_append_value(text, "RotateAngle: ", number_write_real(turn), "\r\n");
    if (location->stretch != 1) {
        text_append_value(text, "StretchAngle: ", number_write_real(fmod(turn - location->stretch_angle, 360)), "\r\n");
        text_append_value(text, "StretchAmount: ", number_write_real(log2(location->stretch)), "\r\n");
    }
    text_append(text, "ImagPointsUp: %d\r\nImageWidth: %d\r\nImageHeight: %d\r\n", !location->flip, location->width,
                location->height);
    kfr_write_formula(text, &location->formula);
    text_append_value(
        text, "BailoutRadiusPreset: 3\r\nBailoutRadiusCustom: ", number_write_real(location->escape_radius), "\r\n");
    write_look(text, &location->look);
}
