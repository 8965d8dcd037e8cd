#include "formats/programs/xaos_formula.h"

#include <stdlib.h>

#include "formats/programs/known_formula.h"
#include "formats/programs/xaos_text.h"
#include "text/text.h"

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
    {"barnsley", "barnsley", .start = "z = 0"},
    {"phoenix", "t = z^2 + re(c) + im(c)*y\ny = z; z = t", .start = "z = pixel"},
    {"magnet", .formula = "magnet-1"},
    {"magnet2", .formula = "magnet-2"},
    {"spider", .formula = "spider"},
    {"mlambda", "lambda", .start = "z = pixel"},
    {"manowar", "t = z^2 + c + y\ny = z; z = t", .start = "z = pixel; y = z"},
    {"user", "z^2 + c", .start = "z = pixel"},
};

// A file leaves out what is usual for its formula.
typedef struct {
    const char *name;
    bool julia;
    const char *seed;
    const char *seeded; // if there is one, its "Julia set" is this formula's plane of c, from a start at the seed
} Plane;

static const Plane planes[] = {
    {"barnsley", true, .seed = "-0.6,1.1"},
    {"phoenix", true, .seed = "0.56667,-0.5"},
    {"newton", false, "1.0199502202048319698,0", "nova"},
    {"newton4", false, "1.0199502202048319698,0", "nova"},
    {"mlambda", true, "0.5,0", "lambda"},
};

static bool start_at_seed(Reading *reading, const char *formula) {
    Location *location = &reading->builder->location;
    Complex seed = {mpfr_get_d(location->julia_c.re, MPFR_RNDN), mpfr_get_d(location->julia_c.im, MPFR_RNDN)};
    location->julia = false;
    return builder_set(reading->builder, "formula", formula, reading->error) &&
           formula_set_complex(reading, "start", "z", seed);
}

static bool read_plane(const KeyValues *kv) {
    Reading *reading = kv->reading;
    const Row *name = kv_find(kv, "formula");
    Plane plane = {.seed = "0,0"};
    for (int i = 0; name && i < COUNT_OF(planes); i++)
        if (names_match(name->value, planes[i].name)) plane = planes[i];
    if (!kv_switch(kv, "julia", &plane.julia)) return false;
    if (!builder_set(reading->builder, "julia", plane.julia ? plane.seed : "off", reading->error)) return false;
    return !plane.julia ||
           (kv_setting(kv, "juliaseed", "julia") && (!plane.seeded || start_at_seed(reading, plane.seeded)));
}

// An empty text leaves the setting as it is.
static bool read_typed_part(const KeyValues *kv, const char *key, SourcePart part) {
    Row *row = NULL;
    if (!kv_take(kv, key, &row)) return false;
    if (!row || !row->value[strspn(row->value, "\" ")]) return true;
    Error *error = kv->reading->error;
    bool uses_p = false;
    char *value = xaos_translate(row->value, &uses_p, error);
    char *text = !value                 ? NULL
                 : part == SOURCE_START ? text_format("z = pixel; z = %s", value)
                                        : text_format(uses_p ? "t = %s\np = z; z = t" : "%s", value);
    bool read =
        value && (text ? builder_set(kv->reading->builder, source_part_name(part), text, error) : FAIL_MEMORY(error));
    free(value);
    free(text);
    return read || kv_blame(kv, row);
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
    if (!kv_formula(kv, "formula", "XaoS", formulas, COUNT_OF(formulas))) return false;
    if (names_match(name, "user") &&
        !(read_typed_part(kv, "usrform", SOURCE_STEP) && read_typed_part(kv, "usrformInit", SOURCE_START)))
        return false;
    return read_plane(kv) && read_bailout(kv, name);
}
