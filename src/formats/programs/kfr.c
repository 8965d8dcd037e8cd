// Kalles Fraktaler's locations (.kfr) and palettes (.kfp), which are the same text.
#include "formats/formats.h"
#include "formats/programs/kfr_formula.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

enum { RADIUS_TWO = 1, RADIUS_CUSTOM = 3, SLOTS = 1024 };

static const Lacking lacking_shapes[] = {
    {"ExponentialMap", 0, "an exponential map"},
    {"SeedR", 0, "an orbit that starts away from 0"},
    {"SeedI", 0, "an orbit that starts away from 0"},
    {"real", 1, NULL},
    {"imag", 1, NULL},
    {"BailoutNormPreset", 1, NULL},
};

static const Lacking lacking_colors[] = {
    {"Slopes", 0, NULL},         {"MultiColor", 0, NULL},         {"UseOpenGL", 0, NULL},
    {"TextureEnabled", 0, NULL}, {"ColorPhaseStrength", 0, NULL}, {"TriangleInequalityAverage", 0, NULL},
};

// Before RotateAngle, Ratio was the height of a frame 640 wide. The view was stretched if the window had another shape,
// which the file does not say, so only a shape that no window has is refused.
static bool check_old_ratio(const KeyValues *kv) {
    enum { USUAL = 360, WIDEST = 240, SQUARE = 640 };
    double ratio = USUAL;
    if (!kv_number(kv, "Ratio", &ratio)) return false;
    if (ratio < WIDEST || ratio > SQUARE)
        return kv_check(
            kv,
            &(Lacking){"Ratio", USUAL,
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
    if (!kfr_read_formula(kv) || !kv_check(kv, lacking_shapes, COUNT_OF(lacking_shapes)) || !kv_place(kv, &keys) ||
        !read_orientation(kv) || !read_escape_radius(kv))
        return false;
    const LocationBuilder *builder = kv->reading->builder;
    const char *missing = !builder->has_re     ? keys.re
                          : !builder->has_im   ? keys.im
                          : !builder->has_zoom ? keys.zoom
                                               : NULL;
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

static bool read_look(const KeyValues *kv) {
    Look *look = &kv->reading->builder->location.look;
    bool smooth = true, flat = false;
    double slot = look->offset * SLOTS;
    if (!kv_switch(kv, "Smooth", &smooth) || !kv_switch(kv, "Flat", &flat) || !kv_number(kv, "ColorOffset", &slot))
        return false;
    look->offset = slot / SLOTS;
    if (!smooth || flat) look->coloring = COLORING_BANDS;
    read_inside(kv, look);
    return read_rate(kv, look) && kv_colors(kv, "Colors", true) &&
           kv_check(kv, lacking_colors, COUNT_OF(lacking_colors));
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
