// Kalles Fraktaler's locations (.kfr) and palettes (.kfp), which are the same text.
#include "formats/formats.h"
#include "formats/values.h"
#include "text/number.h"
#include "text/text.h"

enum { TYPE_MANDELBROT = 0, TYPE_BURNING_SHIP = 1, TYPE_TRICORN = 4, RADIUS_TWO = 1, RADIUS_CUSTOM = 3, SLOTS = 1024 };

static const Lacking lacking_shapes[] = {
    {"StretchAmount", 0, "a skewed view"},
    {"ExponentialMap", 0, "an exponential map"},
    {"SeedR", 0, "an orbit that starts away from 0"},
    {"SeedI", 0, "an orbit that starts away from 0"},
    {"real", 1, NULL},
    {"imag", 1, NULL},
    {"BailoutNormPreset", 1, NULL},
};

static const Lacking lacking_colors[] = {
    {"IterDiv", 1, NULL},        {"ColorMethod", 0, NULL},        {"Slopes", 0, NULL},
    {"MultiColor", 0, NULL},     {"InteriorColor", 0, NULL},      {"UseOpenGL", 0, NULL},
    {"TextureEnabled", 0, NULL}, {"ColorPhaseStrength", 0, NULL}, {"TriangleInequalityAverage", 0, NULL},
};

// "abs_x,abs_y,neg_x,neg_y,power,re,im": a fold and a factor. False if it is not that, with the factor `re`.
static bool read_operator(char *text, Fold *fold, int re) {
    enum { PARTS = 7 };
    char *parts[PARTS];
    int numbers[PARTS];
    Error ignored;
    if (value_split(text, ",", parts, PARTS) != PARTS) return false;
    for (int part = 0; part < PARTS; part++)
        if (!number_read_int(&numbers[part], parts[part], 0, 999, &ignored)) return false;
    *fold = (Fold){numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]};
    return numbers[5] == re && numbers[6] == 0;
}

// "start/repeats|first;second;mode" has one step, which is plain if it adds (mode 0) a second operator of factor 0.
static bool read_hybrid(const Sheet *sheet) {
    Row *row = NULL;
    if (!sheet_take(sheet, "HybridFormula", &row)) return false;
    char *parts[5];
    Fold fold, second;
    if (row && value_split(row->value, "/|;", parts, COUNT_OF(parts)) == COUNT_OF(parts) &&
        read_operator(parts[2], &fold, 1) && read_operator(parts[3], &second, 0) && strcmp(parts[4], "0") == 0)
        return fold_apply(sheet->reading, fold, row->line);
    return REFUSE(sheet->reading, sheet_find(sheet, "UseHybridFormula")->line, "cannot draw a hybrid formula");
}

static bool read_formula(const Sheet *sheet) {
    bool hybrid = false;
    int type = TYPE_MANDELBROT, power = 2;
    if (!sheet_switch(sheet, "UseHybridFormula", &hybrid)) return false;
    if (hybrid) return read_hybrid(sheet);
    if (!sheet_int(sheet, "FractalType", &type, 0, INT32_MAX) || !sheet_int(sheet, "Power", &power, 0, INT32_MAX))
        return false;
    const Row *type_row = sheet_find(sheet, "FractalType"), *power_row = sheet_find(sheet, "Power");
    if (type != TYPE_MANDELBROT && type != TYPE_BURNING_SHIP && type != TYPE_TRICORN)
        return REFUSE(sheet->reading, type_row->line,
                      "cannot draw the formula FractalType %d, only 0 (Mandelbrot), 1 (Burning Ship) and 4 (Tricorn)",
                      type);
    if (type == TYPE_TRICORN && power == 3)
        return REFUSE(sheet->reading, type_row->line,
                      "cannot draw FractalType 4 at Power 3, the tricorn -conj(z)^3 + c");
    bool ship = type == TYPE_BURNING_SHIP;
    return fold_apply(sheet->reading, (Fold){ship, ship, false, type == TYPE_TRICORN, power},
                      power_row ? power_row->line : 0);
}

// Before RotateAngle, Ratio was the height of a frame 640 wide. The view was stretched if the window had another shape,
// which the file does not say, so only a shape that no window has is refused.
static bool check_old_ratio(const Sheet *sheet) {
    enum { USUAL = 360, WIDEST = 240, SQUARE = 640 };
    double ratio = USUAL;
    if (!sheet_number(sheet, "Ratio", &ratio)) return false;
    if (ratio < WIDEST || ratio > SQUARE)
        return sheet_check(sheet, &(Lacking){"Ratio", USUAL, "a stretched or skewed view"}, 1);
    if (ratio != USUAL)
        reading_warn(sheet->reading, "its Ratio is taken as the window's shape, and nothing is stretched");
    return true;
}

static bool read_orientation(const Sheet *sheet) {
    Location *location = &sheet->reading->draft->location;
    bool points_up = false;
    double degrees = 0, radians = 0;
    if (!sheet_switch(sheet, "ImagPointsUp", &points_up) || !sheet_number(sheet, "Rotate", &radians)) return false;
    degrees = -radians * (180 / M_PI);
    if (!sheet_number(sheet, "RotateAngle", &degrees)) return false;
    location->flip = !points_up;
    location->rotate = fabs(degrees) > MOST_TURN ? fmod(degrees, 360) : degrees;
    if (points_up) location->rotate = -location->rotate;
    return sheet_find(sheet, "RotateAngle") || check_old_ratio(sheet);
}

// The high radius serves smooth colour, as our own does.
static bool read_escape_radius(const Sheet *sheet) {
    int preset = 0;
    if (!sheet_int(sheet, "BailoutRadiusPreset", &preset, 0, RADIUS_CUSTOM)) return false;
    if (preset == RADIUS_CUSTOM) return sheet_escape_radius(sheet, "BailoutRadiusCustom");
    if (preset >= RADIUS_TWO) sheet->reading->draft->location.escape_radius = 2;
    return true;
}

static bool read_place(const Sheet *sheet) {
    static const PlaceKeys keys = {"Re", "Im", "Zoom", "Iterations", "ImageWidth", "ImageHeight"};
    reading_start_place(sheet->reading);
    if (!read_formula(sheet) || !sheet_check(sheet, lacking_shapes, COUNT_OF(lacking_shapes)) ||
        !sheet_place(sheet, &keys) || !read_orientation(sheet) || !read_escape_radius(sheet))
        return false;
    const Draft *draft = sheet->reading->draft;
    const char *missing = !draft->has_re ? keys.re : !draft->has_im ? keys.im : !draft->has_zoom ? keys.zoom : NULL;
    if (missing && (draft->has_re || draft->has_im || draft->has_zoom))
        reading_warn(sheet->reading, "it has no %s, so that is the home view's", missing);
    return true;
}

static bool read_look(const Sheet *sheet) {
    Look *look = &sheet->reading->draft->location.look;
    bool smooth = true, flat = false;
    double slot = look->offset * SLOTS;
    if (!sheet_switch(sheet, "Smooth", &smooth) || !sheet_switch(sheet, "Flat", &flat) ||
        !sheet_number(sheet, "ColorOffset", &slot))
        return false;
    look->offset = slot / SLOTS;
    if (!smooth || flat) look->coloring = COLORING_BANDS;
    return sheet_colors(sheet, "Colors", true) && sheet_check(sheet, lacking_colors, COUNT_OF(lacking_colors));
}

bool kfr_read(const Sheet *sheet) {
    static const char *const place_keys[] = {"Re", "Im", "Zoom", "UseHybridFormula"};
    bool has_place = sheet_has_any(sheet, place_keys, COUNT_OF(place_keys)) || !sheet_find(sheet, "Colors");
    return (!has_place || sheet->reading->options.palette_only || read_place(sheet)) && read_look(sheet);
}
