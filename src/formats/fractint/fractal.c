#include "formats/fractint/fractal.h"

#include <stdlib.h>

#include "formats/fractint/magnet.h"
#include "formats/fractint/paint.h"
#include "formats/fractint/recipe.h"
#include "formats/fractint/symmetry.h"
#include "formats/fractint/translate.h"
#include "formats/programs/known_formula.h"
#include "formats/settings/bands.h"
#include "formula/parser.h"
#include "text/text.h"

enum { TEST_SIZE = 192 };

typedef struct {
    const KeyValues *kv;
    Reading *reading;
    ParRecipe recipe;
    bool has_colors;
    ParOrbit orbit;
    char goes_on[TEST_SIZE], ends[TEST_SIZE], early_z[TEST_SIZE];
} ParFractal;

static Location *location_of(const ParFractal *fractal) {
    return &fractal->reading->builder->location;
}

static bool set(const ParFractal *fractal, const char *setting, const char *text) {
    return builder_set(fractal->reading->builder, setting, text, fractal->reading->error);
}

// Ends the buffer. An empty one sets nothing.
static bool set_written(const ParFractal *fractal, const char *setting, TextBuffer *buffer) {
    char *text = text_finish(buffer);
    bool done = text ? !*text || set(fractal, setting, text) : FAIL_MEMORY(fractal->reading->error);
    free(text);
    return done;
}

static void take_defaults(ParEntry *entry, const ParType *type) {
    enum { LAST_WITH_FIXED_POPCORN = 1960 };
    if (!entry->params.count) memcpy(entry->params.values, type->params, sizeof type->params);
    if (entry->bailout == 0) entry->bailout = type->bailout;
    if (type->functions && entry->release <= LAST_WITH_FIXED_POPCORN) {
        entry->function_count = 0;
        memcpy(entry->params.values + 1, type->params + 1, sizeof type->params - sizeof *type->params);
    }
    const char *names = type->functions ? type->functions : "sin sqr sinh cosh";
    for (int i = 0; i < CHOSEN_FUNCTIONS; i++, names += word_length(names) + (i < CHOSEN_FUNCTIONS))
        if (i >= entry->function_count) entry->functions[i] = frm_function_named(names, word_length(names), true);
}

// From the entry's own digits, of which a deep Julia set needs more than a double has.
static bool set_julia(const ParFractal *fractal) {
    const Row *row = braced_row(fractal->kv, "params");
    const char *digits = row ? row->value : "";
    TextBuffer point = {0};
    for (int part = 0; part < 2; part++) {
        int length = (int)strcspn(digits, "/");
        text_append(&point, "%s%.*s%s", part ? "; " : "", length, digits,
                    length ? "" : numeral(fractal->recipe.entry->params.values[part]).text);
        digits += length + (digits[length] == '/');
    }
    return set_written(fractal, "julia", &point);
}

static bool paints_outside(const ParFractal *fractal) {
    return fractal->has_colors || par_paints_beyond_count(fractal->recipe.entry);
}

// The index of the colour, if the paint is the same everywhere; else -1.
static int flat_index(const char *paint) {
    FormulaInput input = {{"bands = 1", "", "z", "", paint, ""}, .escape_radius = 2};
    Recurrence recurrence;
    bool is_flat =
        recurrence_parse(&recurrence, &input, &(Mistake){0}) && recurrence.graph.nodes[recurrence.paint].constant;
    int index = is_flat ? (int)CLAMP(256 * graph_constant(&recurrence.graph, recurrence.paint).re, 0, 255) : -1;
    recurrence_clear(&recurrence);
    return index;
}

// A flat inside is our own, whose orbits need not be followed to the limit.
static bool set_inside(const ParFractal *fractal) {
    TextBuffer paint = {0};
    par_write_paint_inside(&paint, fractal->recipe.entry, recipe_takes_quick_loop(&fractal->recipe));
    int index = paint.failed ? -1 : flat_index(paint.text);
    if (index < 0) return set_written(fractal, "paint-inside", &paint);
    free(paint.text);
    Look *look = &location_of(fractal)->look;
    if (fractal->has_colors) memcpy(look->inside, look->palette.stops[index], sizeof look->inside);
    return true;
}

static bool mentions_bands(const FormulaSource *source) {
    return strstr(source_text(source, SOURCE_PAINT), BANDS_PARAMETER) ||
           strstr(source_text(source, SOURCE_PAINT_INSIDE), BANDS_PARAMETER);
}

static bool set_paints(const ParFractal *fractal) {
    TextBuffer paint = {0};
    if (paints_outside(fractal)) par_write_paint(&paint, fractal->recipe.entry, &fractal->orbit);
    return set_written(fractal, "paint", &paint) && set_inside(fractal) &&
           (!mentions_bands(location_of(fractal)->source) || set(fractal, "param", BANDS_PARAMETER " = 1"));
}

// 0 unless our engine for the built-in formulas can draw it.
static int built_in_power(const ParFractal *fractal) {
    const ParEntry *entry = fractal->recipe.entry;
    Complex shift = par_pair(&entry->params, 0), power = par_pair(&entry->params, 1);
    if (fractal->recipe.type->power != 0) power = (Complex){fractal->recipe.type->power, 0};
    bool is_whole = power.im == 0 && power.re == floor(power.re) && power.re >= MIN_POWER && power.re <= MAX_POWER;
    bool starts_plainly =
        recipe_is_julia_set(&fractal->recipe) ||
        (shift.re == 0 && shift.im == 0 && !recipe_moves_pixels(&fractal->recipe) && !entry->initorbit.count);
    bool ends_plainly = par_tests_modulus(entry) && (entry->bailout >= 4 || !paints_outside(fractal));
    return fractal->recipe.type->built_in && is_whole && starts_plainly && ends_plainly && !par_watches_orbits(entry)
               ? (int)power.re
               : 0;
}

// The quick loop does not test the z of a pass 0.
static bool skips_first_test(const ParRecipe *recipe) {
    return recipe->type->numbers_from_zero && recipe_takes_quick_loop(recipe);
}

// Our orbits start a step earlier than those of Fractint's Mandelbrot sets, which never tests its first z.
static bool set_built_in(ParFractal *fractal, int power) {
    const ParEntry *entry = fractal->recipe.entry;
    const ParType *type = fractal->recipe.type;
    fractal->orbit.is_ahead = type->start == START_MANDELBROT || type->numbers_from_zero || !paints_outside(fractal);
    snprintf(fractal->early_z, TEST_SIZE, "z^%d + c", power);
    if ((type->start == START_MANDELBROT && !recipe_restarts(&fractal->recipe)) || skips_first_test(&fractal->recipe))
        fractal->orbit.early_z = fractal->early_z;
    if (paints_outside(fractal)) location_of(fractal)->escape_radius = fmin(sqrt(entry->bailout), MOST_ESCAPE_RADIUS);
    formula_set_power(&location_of(fractal)->formula, power);
    return set(fractal, "formula", type->built_in) && set_paints(fractal);
}

static bool set_attractors(ParFractal *fractal) {
    Complex point;
    bool has_second =
        fractal->recipe.type->start == START_JULIA && magnet_find_attractor(fractal->recipe.entry, &point);
    fractal->orbit.attracted = has_second ? "min(|z - 1|^2, |z - attractor|^2) < 2^-15" : "|z - 1|^2 < 2^-15";
    return !has_second || formula_set_complex(fractal->reading, "param", "attractor", point);
}

static bool set_test(ParFractal *fractal, const FrmTranslation *translation) {
    const ParEntry *entry = fractal->recipe.entry;
    bool is_own = fractal->recipe.type->has_test;
    snprintf(fractal->goes_on, TEST_SIZE, "%s < %s", entry->measure, numeral(entry->bailout).text);
    snprintf(fractal->ends, TEST_SIZE, "%s%s >= %s", skips_first_test(&fractal->recipe) ? "n > 1 and " : "",
             entry->measure, numeral(entry->bailout).text);
    fractal->orbit.goes_on = is_own ? translation->goes_on : fractal->goes_on;
    fractal->orbit.ends = is_own ? translation->ends : fractal->ends;
    if (fractal->recipe.type->attracts && !set_attractors(fractal)) return false;
    TextBuffer until = {0};
    par_write_until(&until, entry, &fractal->orbit, wide_div(wide_from(4), location_of(fractal)->zoom));
    return set_written(fractal, "until", &until);
}

static bool set_translation(ParFractal *fractal, const FrmSource *source, const FrmTranslation *translation) {
    TextBuffer start = {0};
    text_append(&start, "%s", translation->start.text ? translation->start.text : "");
    par_write_start(&start, fractal->recipe.entry);
    if (!set(fractal, "formula", translation->step.text ? translation->step.text : "z = z") ||
        !set_written(fractal, "start", &start))
        return false;
    for (int i = 0; i < MOST_FRM_CONSTANTS; i++) {
        FrmConstant constant = source->constants[i];
        if (translation->uses[i] && strcmp(constant.name, "c") != 0 &&
            !formula_set_complex(fractal->reading, "param", constant.name, constant.value))
            return false;
    }
    if (*translation->unset && !fractal->recipe.mirrors)
        reading_warn(fractal->reading, "%s is read before it is set: here it starts afresh at each pixel",
                     translation->unset);
    return set_test(fractal, translation) && set_paints(fractal);
}

static bool set_typed(ParFractal *fractal) {
    const ParRecipe *recipe = &fractal->recipe;
    fractal->orbit.is_ahead = recipe_restarts(recipe) || recipe->type->numbers_from_zero;
    char *text = recipe_text(recipe);
    if (!text) return FAIL_MEMORY(fractal->reading->error);
    FrmSource source = {text, .reserved = PAINT_NAMES, .shows_z = par_looks_at_z(fractal->recipe.entry),
                        .cannot_overflow = !recipe->formula};
    memcpy(source.functions, fractal->recipe.entry->functions, sizeof source.functions);
    recipe_constants(recipe, source.constants);
    FrmTranslation translation;
    bool done = frm_translate(&translation, &source, fractal->reading->error) &&
                set_translation(fractal, &source, &translation);
    frm_translation_clear(&translation);
    free(text);
    return done;
}

static bool set_fractal(ParFractal *fractal) {
    Location *location = location_of(fractal);
    source_release(location->source);
    location->source = NULL;
    location->julia = false;
    fractal->orbit = (ParOrbit){.bailout = fractal->recipe.entry->bailout};
    int power = built_in_power(fractal);
    if (recipe_is_julia_set(&fractal->recipe) && !set_julia(fractal)) return false;
    if (!(power ? set_built_in(fractal, power) : set_typed(fractal))) return false;
    location->iterations =
        MAX(fractal->recipe.entry->maxiter - !fractal->orbit.is_ahead, 1); // it stops short of maxiter
    return true;
}

// Whether a symmetry is false shows only once there is a formula to try.
bool par_set_fractal(const KeyValues *kv, ParEntry *entry, const ParType *type, const BracedBlock *formula,
                     bool has_colors) {
    take_defaults(entry, type);
    ParRecipe recipe = {entry, type, formula ? formula->body.at : NULL, .view = &kv->reading->builder->location};
    ParFractal fractal = {kv, kv->reading, recipe, .has_colors = has_colors};
    if (!set_fractal(&fractal)) return false;
    TextBuffer mirrors = {0};
    par_write_mirrors(&mirrors, kv->reading, entry, formula ? formula->symmetry : "");
    fractal.recipe.mirrors = mirrors.text;
    bool done = mirrors.failed ? FAIL_MEMORY(kv->reading->error) : !mirrors.text || set_fractal(&fractal);
    free(mirrors.text);
    return done;
}
