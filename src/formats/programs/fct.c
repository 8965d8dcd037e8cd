// Gnofract 4D's .fct. Its view is a plane through the space of c = x + iy and the orbit's start, z + iw.
#include "formats/palettes/gradient.h"
#include "formats/programs/known_formula.h"
#include "formats/programs/programs.h"
#include "formats/settings/values.h"
#include "formats/syntax/sections.h"
#include "text/number.h"
#include "text/packed.h"
#include "text/text.h"

enum { X, Y, Z, W, AXES };
enum { USUAL_ITERATIONS = 256, PLACES = 510, SEGMENT_NUMBERS = 13, SHORT_SEGMENT_NUMBERS = 8 };
static const double most_tilt = 1e-4; // old files give a right angle as 1.5708
static const double most_value = 1e100;

static const KnownFormula formulas[] = {
    {"Mandelbrot", "mandelbrot", .power = 2},
    {"Cubic Mandelbrot", "mandelbrot", .power = 3},
    {"ManZPower", "mandelbrot", .power = 4},
    {"Mandelbar", "tricorn", .power = 2},
    {"Burning Ship", "burning-ship", .power = 2},
    {"Cubic Burning Ship", "burning-ship", .power = 3},
    {"Newton", .formula = "newton"},
    {"Nova", .formula = "nova"},
    {"Magnet", .formula = "magnet-1"},
    {"Magnet 2", .formula = "magnet-2"},
    {"Lambda", .formula = "lambda"},
    {"Barnsley Type 1", .formula = "barnsley"},
};

typedef struct {
    const char *key, *parameter;
    double usual;
} Coefficient;

// The steps that differ from our named ones: where a coefficient is unusual, or always if they have none.
static const struct {
    const char *name, *step;
    Coefficient coefficients[3];
} own_steps[] = {
    {"Cubic Mandelbrot", "z^3 - 3a*z^2 + c", {{"function.a", "a", 0}}},
    {"Newton", "z - a*(z^p - root)/(p*z^(p - 1))", {{"function.root", "root", 1}}},
    {"Nova", "z - (a*z^3 - b)/(p*z^2) + c", {{"function.a", "a", 1}, {"function.b", "b", 1}, {"function.c", "p", 3}}},
    {"Magnet 2", .step = "k = (c - 1)*(c - 2)\nz = ((z^3 + 3(c - 1)*z + k)/(3z^2 + 3(c - 2)^2 + k + 1))^2"},
};

// "(3.0,0.0)", or a real number. It leaves the value as it is for a key that is absent.
static bool read_complex(const KeyValues *kv, const char *key, Complex *value) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    if (!row) return true;
    char text[2 * KEY_SIZE], zero[] = "0", *parts[2] = {NULL, zero};
    const char *start = row->value + (*row->value == '(');
    snprintf(text, sizeof text, "%.*s", (int)MIN(strcspn(start, ")"), sizeof text), start);
    value_split(text, ",", parts, 2);
    return (number_read_double(&value->re, parts[0], -most_value, most_value, kv->reading->error) &&
            number_read_double(&value->im, parts[1], -most_value, most_value, kv->reading->error)) ||
           kv_blame(kv, row);
}

static bool read_own_step(const KeyValues *kv, const char *step, const Coefficient coefficients[3]) {
    Complex values[3];
    int count = 0, usual = 0;
    for (; count < COUNT_OF(values) && coefficients[count].key; count++) {
        values[count] = (Complex){coefficients[count].usual, 0};
        if (!read_complex(kv, coefficients[count].key, &values[count])) return false;
        usual += values[count].re == coefficients[count].usual && values[count].im == 0;
    }
    if (count && usual == count) return true;
    for (int i = 0; i < count; i++)
        if (!formula_set_complex(kv->reading, "param", coefficients[i].parameter, values[i])) return false;
    kv->reading->builder->given_power = false; // the step has its own
    return builder_set(kv->reading->builder, "formula", step, kv->reading->error);
}

// A power that no built-in formula has makes it a typed one.
static bool read_power(const KeyValues *kv, bool conjugates) {
    Reading *reading = kv->reading;
    Formula *formula = &reading->builder->location.formula;
    Complex power = {formula->usual_power, 0};
    if (!read_complex(kv, "function.a", &power)) return false;
    bool is_built_in = power.im == 0 && power.re == round(power.re) && power.re >= MIN_POWER && power.re <= MAX_POWER;
    formula_set_power(formula, is_built_in ? (int)power.re : MIN_POWER);
    return is_built_in ||
           (builder_set(reading->builder, "formula", conjugates ? "conj(z)^p + c" : "fractional", reading->error) &&
            formula_set_complex(reading, "param", "p", power));
}

static bool read_parameters(const KeyValues *kv, const char *name) {
    if (names_match(name, "ManZPower") || names_match(name, "Mandelbar"))
        return read_power(kv, names_match(name, "Mandelbar"));
    if (names_match(name, "Barnsley Type 1")) return kv_squared_radius(kv, "function.bailout");
    for (int i = 0; i < COUNT_OF(own_steps); i++)
        if (names_match(name, own_steps[i].name) && !read_own_step(kv, own_steps[i].step, own_steps[i].coefficients))
            return false;
    Complex power = {3, 0};
    return !names_match(name, "Newton") ||
           (read_complex(kv, "function.a", &power) && formula_set_complex(kv->reading, "param", "p", power));
}

static bool read_formula(const KeyValues *kv) {
    Reading *reading = kv->reading;
    const Row *file = kv_find(kv, "function.formulafile"), *name = kv_find(kv, "function.function");
    if (kv_find(kv, "function.formula") || (file && !names_match(file->value, "gf4d.frm")))
        return REFUSE(reading, name ? name->line : 0,
                      "cannot draw Gnofract 4D's formula %.60s, which is not of gf4d.frm",
                      name ? name->value : "in this file");
    const Row *transform = kv_find(kv, "transform.function");
    if (transform)
        return REFUSE(reading, transform->line, "cannot draw Gnofract 4D's transform %.60s", transform->value);
    return kv_formula(kv, "function.function", "Gnofract 4D", formulas, COUNT_OF(formulas)) &&
           (!name || read_parameters(kv, name->value));
}

// ManZPower starts a hair from 0, for the sake of its logarithm.
static bool read_start(const KeyValues *kv) {
    const double hair = 1e-10;
    Complex start = {0};
    if (!kv_number(kv, "z", &start.re) || !kv_number(kv, "w", &start.im)) return false;
    if (hypot(start.re, start.im) <= hair && !source_has(kv->reading->builder->location.source, SOURCE_STEP))
        return true;
    return formula_set_complex(kv->reading, "start", "z", start);
}

// The frame's right and up, turned in each of the six planes.
static bool read_axes(const KeyValues *kv, double axes[2][AXES]) {
    static const struct {
        const char *key;
        int from, to;
    } planes[] = {{"xy", Y, X}, {"xz", X, Z}, {"xw", X, W}, {"yz", Z, Y}, {"yw", Y, W}, {"zw", W, Z}};
    const Row *version = kv_find(kv, "version");
    bool flipped = version && is_one_of(*version->value, "01") && version->value[1] == '.';
    if (!kv_switch(kv, "yflip", &flipped)) return false;
    axes[0][X] = 1;
    axes[1][Y] = flipped ? -1 : 1;
    for (int plane = 0; plane < COUNT_OF(planes); plane++) {
        double angle = 0;
        if (!kv_number(kv, planes[plane].key, &angle)) return false;
        for (int axis = 0; axis < 2; axis++) {
            double *from = &axes[axis][planes[plane].from], *to = &axes[axis][planes[plane].to], old = *from;
            *from = old * cos(angle) - *to * sin(angle);
            *to = old * sin(angle) + *to * cos(angle);
        }
    }
    return true;
}

// The size is the view's width.
static bool read_view(const KeyValues *kv) {
    LocationBuilder *builder = kv->reading->builder;
    Location *location = &builder->location;
    double axes[2][AXES] = {{0}}, size = 4;
    if (!read_axes(kv, axes) || !kv_number(kv, "size", &size)) return false;
    location->julia = hypot(axes[0][X], axes[0][Y]) < 0.5;
    int re = location->julia ? Z : X, im = re + 1, across = location->julia ? X : Z;
    if (hypot(hypot(axes[0][across], axes[0][across + 1]), hypot(axes[1][across], axes[1][across + 1])) > most_tilt)
        return REFUSE(kv->reading, 0, "cannot draw Gnofract 4D's slices between the Mandelbrot and the Julia plane");
    location->flip = axes[0][re] * axes[1][im] < axes[0][im] * axes[1][re];
    location->rotate = round(atan2(axes[0][im], axes[0][re]) * (180 / M_PI) * 1e9) / 1e9;
    builder->has_re = builder->has_im = true;
    mpfr_set_zero(location->centre.re, 1);
    if (location->julia ? !kv_coordinate(kv, "x", location->julia_c.re) || !kv_coordinate(kv, "y", location->julia_c.im)
                        : !read_start(kv))
        return false;
    return kv_setting(kv, location->julia ? "z" : "x", "re") && kv_setting(kv, location->julia ? "w" : "y", "im") &&
           builder_fit_width(builder, wide_from(size), kv->reading->error);
}

static int place_of(double fraction) {
    return (int)lround(CLAMP(fraction, 0, 1) * (PLACES - 1));
}

static void put_levels(Gradient *gradient, double fraction, const double levels[3]) {
    uint8_t rgb[3];
    for (int part = 0; part < 3; part++) rgb[part] = (uint8_t)lround(CLAMP(levels[part], 0, 1) * 255);
    gradient_put(gradient, place_of(fraction), rgb);
}

// Returns how many numbers the line starts with.
static int scan_numbers(const char *line, double numbers[SEGMENT_NUMBERS]) {
    int count = 0;
    for (; count < SEGMENT_NUMBERS; count++) {
        char word[32];
        Error ignored;
        line += strspn(line, " ");
        int length = (int)strcspn(line, " =\n");
        snprintf(word, sizeof word, "%.*s", length, line);
        if (!number_read_double(&numbers[count], word, -1e3, 1e3, &ignored)) break;
        line += length;
    }
    return count;
}

// GIMP's segments have a left, a middle and a right place, and a colour at each end; one with a "+" leaves out its
// left end. Older files have lines of "place=rrggbbaa".
static void put_line(Gradient *gradient, const char *line) {
    double numbers[SEGMENT_NUMBERS];
    int count = scan_numbers(line, numbers);
    const char *color = line + strcspn(line, "=\n");
    uint8_t rgb[3];
    if (count == SEGMENT_NUMBERS) {
        put_levels(gradient, numbers[0], numbers + 3);
        put_levels(gradient, numbers[2], numbers + 7);
    } else if (count == SHORT_SEGMENT_NUMBERS) {
        put_levels(gradient, numbers[1], numbers + 2);
    } else if (count == 1 && *color == '=' && text_scan_color(color + 1 + strspn(color + 1, " "), rgb)) {
        gradient_put(gradient, place_of(numbers[0]), rgb);
    }
}

static bool read_colors(const KeyValues *kv) {
    static const char *const keys[] = {"function._gradient", "colors.gradient", "colors.colorlist"};
    const Row *row = NULL;
    for (int key = 0; key < COUNT_OF(keys) && !row; key++) row = kv_find(kv, keys[key]);
    const Row *coloring = kv_find(kv, "outer.function");
    if (coloring && !word_is_listed(coloring->value, strlen(coloring->value), "default continuous_potential"))
        reading_leave_out(kv->reading, coloring->value);
    if (!row) {
        reading_leave_out(kv->reading, "its colours");
        return true;
    }
    Gradient gradient = {.places = PLACES};
    for (const char *line = row->value; *line; line += strcspn(line, "\n"), line += *line != '\0')
        put_line(&gradient, line);
    return gradient_apply(&gradient, kv->reading, row->line);
}

static bool read_location(const KeyValues *kv) {
    if (kv->reading->options.palette_only) return read_colors(kv);
    reading_start_place(kv->reading);
    kv->reading->builder->location.iterations = USUAL_ITERATIONS;
    return read_formula(kv) && read_view(kv) && kv_setting(kv, "maxiter", "iterations") && read_colors(kv);
}

bool fct_read(const KeyValues *kv) {
    const Row *packed = kv_find(kv, "compressed");
    if (!packed) return read_location(kv);
    char *text = text_unpack(packed->value, (Packing){0}, MOST_TEXT_BYTES, kv->reading->error);
    return text && kv_read_unpacked(kv->reading, text, sections_parse, read_location);
}
