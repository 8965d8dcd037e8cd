#include "formats/programs/xaos_formula.h"

#include <stdlib.h>

#include "formats/programs/known_formula.h"
#include "formats/programs/xaos_text.h"
#include "formats/settings/formula_settings.h"
#include "text/number.h"
#include "text/text.h"
#include "text/text_buffer.h"

enum { USUAL_BAILOUT = 4 };

static const KnownFormula formulas[] = {
    {"mandel", "mandelbrot", .power = 2},
    {"mandel3", "mandelbrot", .power = 3},
    {"mandel4", "mandelbrot", .power = 4},
    {"mandel5", "mandelbrot", .power = 5},
    {"mandel6", "mandelbrot", .power = 6},
    {"mandel9", "mandelbrot", .power = 9},
    {"mbar", "tricorn", .power = 2},
    {"newton", "newton", .parameters = "p = 3"},
    {"newton4", "newton", .parameters = "p = 4"},
    {"barnsley", .formula = "barnsley"},
    {"phoenix", .formula = "t = z^2 + re(c) + im(c)*y\ny = z; z = t"},
    {"magnet", .formula = "magnet-1"},
    {"magnet2", .formula = "magnet-2"},
    {"spider", .formula = "spider"},
    {"mlambda", .formula = "lambda"},
    {"manowar", .formula = "t = z^2 + c + y\ny = z; z = t"},
    {"user", .formula = "z^2 + c"},
};

// Both z and c start as the plane's point, and z has the perturbation added. In a Julia set they are the point and the
// seed. These formulas differ, or have a Julia set or a seed that their files leave out.
typedef struct {
    const char *names;
    bool from_zero; // z starts as the perturbation alone
    bool swaps;     // z and c, so that its "Julia set" is a plane of c
    bool julia;
    const char *seed;
    const char *with_c;     // the formula for any c but 0, if ours has none
    const char *more_start; // statements
} OrbitStart;

static const OrbitStart orbit_starts[] = {
    {"newton newton4", .from_zero = true, .swaps = true, .seed = "1.0199502202048319698,0", .with_c = "nova"},
    {"barnsley", .from_zero = true, .julia = true, .seed = "-0.6,1.1"},
    {"phoenix", .julia = true, .seed = "0.56667,-0.5"},
    {"magnet magnet2", .from_zero = true},
    {"mlambda", .swaps = true, .julia = true, .seed = "0.5,0"},
    {"manowar", .more_start = "y = z"},
};

// The point of each plane: mu, 1/mu, 1/(mu + 0.25), lambda, 1/lambda, 1/(lambda - 1) and 1/(mu - 1.40115).
static const char *const planes[] = {
    "pixel",
    "1/pixel",
    "1/pixel + 0.25",
    "pixel/2 - pixel^2/4",
    "(2pixel - 1)/(4pixel^2)",
    "(1 - 1/pixel^2)/4",
    "1/pixel - 1.40115",
};

static OrbitStart orbit_start_of(const char *name) {
    for (int i = 0; i < COUNT_OF(orbit_starts); i++)
        if (word_is_listed(name, strlen(name), orbit_starts[i].names)) return orbit_starts[i];
    return (OrbitStart){0};
}

// An empty text leaves `value` NULL. Free it.
static bool read_typed_part(const KeyValues *kv, const char *key, char **value, bool *uses_p) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    if (!row || !row->value[strspn(row->value, "\" ")]) return true;
    *value = xaos_translate(row->value, uses_p, kv->reading->error);
    return *value || kv_blame(kv, row);
}

// Frees the text, which is NULL without memory.
static bool set_text(Reading *reading, const char *setting, char *text) {
    bool set = text ? builder_set(reading->builder, setting, text, reading->error) : FAIL_MEMORY(reading->error);
    free(text);
    return set;
}

static bool read_typed_step(const KeyValues *kv) {
    char *value = NULL;
    bool uses_p = false;
    bool read =
        read_typed_part(kv, "usrform", &value, &uses_p) &&
        (!value || set_text(kv->reading, "formula", text_format(uses_p ? "t = %s\np = z; z = t" : "%s", value)));
    free(value);
    return read;
}

static Complex nearest_complex(const Point *point) {
    return (Complex){mpfr_get_d(point->re, MPFR_RNDN), mpfr_get_d(point->im, MPFR_RNDN)};
}

static bool read_perturbation(const KeyValues *kv, Complex *perturbation) {
    Row *row = NULL;
    if (!kv_take(kv, "perturbation", &row)) return false;
    if (!row) return true;
    Point point;
    point_init(&point);
    bool read = number_read_point(&point, row->value, kv->reading->error) || kv_blame(kv, row);
    *perturbation = nearest_complex(&point);
    point_clear(&point);
    return read;
}

// A value that an orbit starts with: the plane's point or NULL, and a constant to add.
typedef struct {
    const char *point;
    Complex constant;
} StartValue;

static bool is_zero(Complex value) {
    return value.re == 0 && value.im == 0;
}

static void assign(TextBuffer *start, const char *name, StartValue value) {
    text_append(start, "%s%s = %s", start->length ? "; " : "", name, value.point ? value.point : "");
    if (!value.point || !is_zero(value.constant))
        text_append_value(start, value.point ? " + " : "", number_write_complex(value.constant), "");
}

static bool set_start(Reading *reading, const OrbitStart *orbit, StartValue z, StartValue c) {
    bool moves_c = c.point != planes[0] || !is_zero(c.constant);
    if (orbit->with_c && !c.point && is_zero(c.constant))
        moves_c = false;
    else if (orbit->with_c && !builder_set(reading->builder, "formula", orbit->with_c, reading->error))
        return false;
    if (z.point && z.point == c.point && is_zero(c.constant)) z.point = "c";
    TextBuffer start = {0};
    if (moves_c) assign(&start, "c", c);
    if (z.point || !is_zero(z.constant)) assign(&start, "z", z);
    if (orbit->more_start) text_append(&start, "; %s", orbit->more_start);
    if (!start.length) text_append(&start, "%s", NO_PART);
    return set_text(reading, "start", text_finish(&start));
}

// Our Julia sets start at the pixel itself. Any other is a start that sets c to the seed.
static bool read_start(const KeyValues *kv, const char *name, const char *typed_z) {
    Reading *reading = kv->reading;
    Location *location = &reading->builder->location;
    OrbitStart orbit = orbit_start_of(name);
    int plane = 0;
    Complex perturbation = {0, 0};
    if (!kv_switch(kv, "julia", &orbit.julia) || !kv_int(kv, "plane", &plane, 0, COUNT_OF(planes) - 1) ||
        !read_perturbation(kv, &perturbation))
        return false;
    if (orbit.julia && !(builder_set(reading->builder, "julia", orbit.seed ? orbit.seed : "0,0", reading->error) &&
                         kv_setting(kv, "juliaseed", "julia")))
        return false;
    if (orbit.julia) perturbation = (Complex){0, 0};
    location->julia = orbit.julia && !plane && !orbit.swaps;
    // A built-in formula goes from 0 to c in one step, and keeps its engine so.
    bool from_zero = orbit.from_zero || (is_zero(perturbation) && !source_has(location->source, SOURCE_STEP));
    StartValue z = {from_zero ? NULL : planes[plane], perturbation}, c = {.point = planes[plane]};
    if (orbit.julia && !location->julia) {
        z = c;
        c = (StartValue){.constant = nearest_complex(&location->julia_c)};
    }
    if (typed_z) z = (StartValue){.point = typed_z};
    return orbit.swaps ? set_start(reading, &orbit, c, z) : set_start(reading, &orbit, z, c);
}

// It is the square of a radius, and it shapes only those formulas whose orbits may come back from beyond it.
static bool read_bailout(const KeyValues *kv, const char *name) {
    if (!word_is_listed(name, strlen(name), "user barnsley"))
        return kv_check_unsupported(kv, &(Unsupported){"bailout", USUAL_BAILOUT, NULL}, 1);
    return kv_squared_radius(kv, "bailout");
}

bool xaos_read_formula(const KeyValues *kv) {
    const Row *row = kv_find(kv, "formula");
    const char *name = row ? row->value : "mandel";
    char *typed_z = NULL;
    bool read = kv_formula(kv, "formula", "XaoS", formulas, COUNT_OF(formulas)) &&
                (!names_match(name, "user") ||
                 (read_typed_step(kv) && read_typed_part(kv, "usrformInit", &typed_z, &(bool){false}))) &&
                read_start(kv, name, typed_z) && read_bailout(kv, name);
    free(typed_z);
    return read;
}
