// One entry of a Fractint parameter file.
#include "formats/palettes/par_colors.h"
#include "formats/programs/known_formula.h"
#include "formats/programs/programs.h"
#include "formats/prose/prose.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"
#include "view/geometry.h"

enum { USUAL_ITERATIONS = 150 };
// Fractint prints few digits, so a plain frame comes back a little stretched and skewed.
static const double most_stretch = 0.002, most_skew_degrees = 0.2;
static const double screen_aspect = 4.0 / 3, aspect_slack = 0.05, widest_screen = 1.8, degrees_per_radian = 180 / M_PI;

static const Unsupported unsupported[] = {
    {"3d", 0, "a 3D transformation"},
    {"invert", 0, "an inverted plane"},
    {"initorbit", 0, "an orbit that starts away from 0"},
    {"inside", 0, NULL},
    {"outside", 0, NULL},
    {"logmap", 0, NULL},
    {"decomp", 0, NULL},
    {"potential", 0, NULL},
    {"distest", 0, NULL},
    {"biomorph", -1, NULL},
    {"ranges", 0, NULL},
    {"bailout", 4, NULL},
    {"bailoutest", 0, NULL},
    {"fillcolor", -1, NULL},
};

static const struct {
    const char *name;
    int power;              // 0 if it is the third of the params
    const char *usual_seed; // NULL unless it is a Julia set
    const char *usual_bounds, *formula;
} types[] = {
    {"mandel", 2, NULL, "-2.5,1.5,-1.5,1.5", "mandelbrot"},
    {"mandelfp", 2, NULL, "-2.5,1.5,-1.5,1.5", "mandelbrot"},
    {"mandel4", 4, NULL, "-2,2,-1.5,1.5", "mandelbrot"},
    {"manzpower", 0, NULL, "-2,2,-1.5,1.5", "mandelbrot"},
    {"julia", 2, "0.3,0.6", "-2,2,-1.5,1.5", "mandelbrot"},
    {"juliafp", 2, "0.3,0.6", "-2,2,-1.5,1.5", "mandelbrot"},
    {"julia4", 4, "0.6,0.55", "-2,2,-1.5,1.5", "mandelbrot"},
    {"julzpower", 0, "0.3,0.6", "-2,2,-1.5,1.5", "mandelbrot"},
    {"burning-ship", 0, NULL, "-2.5,1.5,-1.2,1.8", "absx.absy.negy.pow"}, // Iterated Dynamics's, which stands upright
};

// The first two are a Julia set's constant, or what is added to the orbit's start. Any more are the power's parts.
static bool read_params(const KeyValues *kv, bool has_power) {
    Location *location = &kv->reading->builder->location;
    Row *row = NULL;
    if (!kv_take(kv, "params", &row)) return false;
    if (!row) return true;
    char zero[] = "0", two[] = "2", *parts[] = {zero, zero, two, zero};
    value_split(row->value, "/", parts, COUNT_OF(parts));
    Point *first = &location->julia_c;
    if (!number_read_coordinate(first->re, *parts[0] ? parts[0] : zero, kv->reading->error) ||
        !number_read_coordinate(first->im, *parts[1] ? parts[1] : zero, kv->reading->error))
        return kv_blame(kv, row);
    if (!location->julia && !(mpfr_zero_p(first->re) && mpfr_zero_p(first->im)))
        return REFUSE(kv->reading, row->line, "cannot draw an orbit with a perturbation (params is %.20s/%.20s)",
                      parts[0], parts[1]);
    return !has_power || formula_read_power(kv->reading, "Fractint", parts + 2, row->line);
}

static bool read_type(const KeyValues *kv) {
    Reading *reading = kv->reading;
    Row *row = NULL;
    if (!kv_take(kv, "type", &row)) return false;
    int type = 0;
    while (row && !names_match(row->value, types[type].name))
        if (++type == COUNT_OF(types))
            return REFUSE(reading, row->line, "cannot draw Fractint's formula type=%.60s", row->value);
    formula_set_power(&reading->builder->location.formula, MAX(types[type].power, 2));
    if (!builder_set(reading->builder, "formula", types[type].formula, reading->error) ||
        !builder_set(reading->builder, "bounds", types[type].usual_bounds, reading->error))
        return false;
    reading->builder->fit_width = wide_from(0);
    const char *seed = types[type].usual_seed;
    return (!seed || builder_set(reading->builder, "julia", seed, reading->error)) &&
           read_params(kv, !types[type].power);
}

// A square of the screen that is `height` high has these sides, in units of that height.
static bool frame_axes(LocationBuilder *builder, Axes axes, Wide height, Error *error) {
    double scale = view_set_axes(&builder->location, axes);
    return builder_stretch(builder, builder->location.stretch, error) &&
           builder_fit(builder, wide_from(0), wide_times(height, scale), error);
}

// re/im/mag[/xmag/rotation/skew]. An xmag of -1 mirrors left and right.
static bool read_center_mag(LocationBuilder *builder, char *text, Error *error) {
    char *parts[6];
    int count = value_split(text, "/", parts, COUNT_OF(parts));
    if (count < 3 || count > COUNT_OF(parts)) return FAIL(error, STATUS_BAD_INPUT, "it takes three to six numbers");
    double more[] = {1, 0, 0};
    for (int part = 3; part < count; part++)
        if (*parts[part] && !number_read_double(&more[part - 3], parts[part], -1e6, 1e6, error)) return false;
    Wide magnification;
    if (!builder_set(builder, "re", parts[0], error) || !builder_set(builder, "im", parts[1], error) ||
        !number_read_wide(&magnification, parts[2], NUMBER_ANY, error) ||
        !builder_zoom(builder, wide_times(magnification, 2), error))
        return false;
    Location *location = &builder->location;
    double xmag = more[0] == 0 ? 1 : more[0];
    location->flip = xmag < 0;
    location->rotate = xmag < 0 ? 180 : 0;
    bool is_plain = fabs(fabs(xmag) - 1) <= most_stretch && fabs(more[2]) <= most_skew_degrees;
    Axes axes = {1 / xmag, 0, tan(more[2] / degrees_per_radian), 1};
    if (!is_plain && !frame_axes(builder, axes, wide_div(wide_from(2), magnification), error)) return false;
    location->rotate -= more[1];
    return true;
}

// From the point (re[0], im[0]) to (re[1], im[1]).
static bool read_side(WideComplex *side, char *const re[2], char *const im[2], Error *error) {
    Wide across, up;
    if (!number_read_span(NULL, &across, re[0], re[1], error) || !number_read_span(NULL, &up, im[0], im[1], error))
        return false;
    *side = wide_complex(across, up);
    return true;
}

// Gives the frame these sides. Corners do not say what shape the screen had, so a rectangle that could be a screen's
// is not stretched, and any other is taken to fill one of 4:3.
static bool frame_sides(Reading *reading, WideComplex right, WideComplex up) {
    Location *location = &reading->builder->location;
    Wide width = wide_complex_abs(right), height = wide_complex_abs(up);
    if (width.mantissa == 0 || height.mantissa == 0)
        return FAIL(reading->error, STATUS_BAD_INPUT, "the frame is empty");
    double dot = right.re * up.re + right.im * up.im, cross = right.re * up.im - right.im * up.re;
    double aspect = wide_to_double(wide_div(width, height));
    if (fabs(atan2(dot, fabs(cross))) * degrees_per_radian > most_skew_degrees || aspect < 1 - aspect_slack ||
        aspect > widest_screen) {
        double across = aspect / screen_aspect / hypot(right.re, right.im), upward = 1 / hypot(up.re, up.im);
        return frame_axes(reading->builder,
                          (Axes){right.re * across, right.im * across, up.re * upward, up.im * upward}, height,
                          reading->error);
    }
    location->flip = cross < 0;
    location->rotate = atan2(right.im, right.re) * degrees_per_radian;
    if (fabs(aspect / screen_aspect - 1) > aspect_slack)
        reading_warn(reading, "its corners are not 4:3, so the height is kept and nothing is stretched");
    return builder_fit(reading->builder, wide_from(0), height, reading->error);
}

// xmin/xmax/ymin/ymax[/x3/y3]: the top left corner is (xmin, ymax), the bottom right (xmax, ymin), and the bottom left
// (x3, y3).
static bool read_corners(Reading *reading, char *text) {
    char *parts[6];
    int count = value_split(text, "/", parts, COUNT_OF(parts));
    if (count != 4 && count != 6) return FAIL(reading->error, STATUS_BAD_INPUT, "it takes four or six numbers");
    char *x3 = parts[count == 6 ? 4 : 0], *y3 = parts[count == 6 ? 5 : 2];
    Point *centre = &reading->builder->location.centre;
    WideComplex right, up;
    Wide unused;
    return read_side(&right, (char *[]){x3, parts[1]}, (char *[]){y3, parts[2]}, reading->error) &&
           read_side(&up, (char *[]){x3, parts[0]}, (char *[]){y3, parts[3]}, reading->error) &&
           number_read_span(centre->re, &unused, parts[0], parts[1], reading->error) &&
           number_read_span(centre->im, &unused, parts[2], parts[3], reading->error) && frame_sides(reading, right, up);
}

static bool read_view(const KeyValues *kv) {
    Row *center_mag = NULL, *corners = NULL;
    if (!kv_take(kv, "center-mag", &center_mag) || !kv_take(kv, "corners", &corners)) return false;
    if (corners && (!center_mag || center_mag < corners))
        return read_corners(kv->reading, corners->value) || kv_blame(kv, corners);
    return !center_mag || read_center_mag(kv->reading->builder, center_mag->value, kv->reading->error) ||
           kv_blame(kv, center_mag);
}

static bool check_words(const KeyValues *kv) {
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (names_match(row->key, "passes") && names_match(row->value, "o"))
            return REFUSE(kv->reading, row->line, "cannot draw a plot of orbits (passes=o)");
        if (!*row->value && !is_letter(*row->key))
            return REFUSE(kv->reading, row->line, "\"%s\" belongs to no key", row->key);
    }
    return true;
}

static bool has_place(const KeyValues *kv) {
    static const char *const place_keys[] = {"reset", "type", "corners", "center-mag", "3d"};
    return kv_has_any(kv, place_keys, COUNT_OF(place_keys));
}

// Code too has braces round "type =", and a variable called "params".
bool par_probe(const KeyValues *kv) {
    if (!kv->parsed || kv_find(kv, "center-mag") || kv_find(kv, "corners")) return true;
    return (has_place(kv) || kv_find(kv, "colors")) && !prose_has_centre_key(kv);
}

bool par_read(const KeyValues *kv) {
    Reading *reading = kv->reading;
    if (!has_place(kv) || reading->options.palette_only) return par_read_colors(kv);
    reading_start_place(reading);
    reading->builder->location.iterations = USUAL_ITERATIONS;
    return read_type(kv) && kv_check_unsupported(kv, unsupported, COUNT_OF(unsupported)) && read_view(kv) &&
           check_words(kv) && kv_setting(kv, "maxiter", "iterations") && par_read_colors(kv);
}
