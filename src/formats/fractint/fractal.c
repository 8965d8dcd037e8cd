#include "formats/fractint/fractal.h"

#include <stdlib.h>

#include "formats/fractint/compact.h"
#include "formats/fractint/frame.h"
#include "formats/fractint/paint.h"
#include "formats/fractint/symmetry.h"
#include "formats/fractint/translate.h"
#include "formats/programs/known_formula.h"
#include "formats/settings/bands.h"
#include "formula/parser.h"
#include "text/number.h"
#include "text/text.h"
#include "view/geometry.h"

enum { TEST_SIZE = 192 };

typedef struct {
    const KeyValues *kv;
    Reading *reading;
    ParEntry *entry;
    const ParType *type;
    bool has_colors;
    const char *mirrors; // statements that fold the plane, or NULL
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

static bool moves_pixels(const ParFractal *fractal) {
    return fractal->entry->invert.count || fractal->mirrors;
}

// A plane that is inverted or folded has no place in our Julia sets, whose z starts as the pixel.
static bool is_julia_set(const ParFractal *fractal) {
    return fractal->type->start == START_JULIA && !moves_pixels(fractal);
}

// From the entry's own digits, of which a deep Julia set needs more than a double has.
static bool set_julia(const ParFractal *fractal) {
    const Row *row = braced_row(fractal->kv, "params");
    const char *re = row ? row->value : "", *im = re + strcspn(re, "/");
    int re_length = (int)(im - re), im_length = (int)strcspn(im += *im == '/', "/");
    TextBuffer point = {0};
    if (row)
        text_append(&point, "%.*s%s; %.*s%s", re_length, re, re_length ? "" : "0", im_length, im, im_length ? "" : "0");
    else
        text_append(&point, "%s; %s", numeral(fractal->type->params[0]).text, numeral(fractal->type->params[1]).text);
    return set_written(fractal, "julia", &point);
}

static bool paints_outside(const ParFractal *fractal) {
    return fractal->has_colors || par_paints_beyond_count(fractal->entry);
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
    par_write_paint_inside(&paint, fractal->entry);
    int index = paint.failed ? -1 : flat_index(paint.text);
    if (index < 0) return set_written(fractal, "paint-inside", &paint);
    free(paint.text);
    Look *look = &location_of(fractal)->look;
    if (fractal->has_colors) memcpy(look->inside, look->palette.stops[index], sizeof look->inside);
    return true;
}

static bool set_paints(const ParFractal *fractal) {
    TextBuffer paint = {0};
    if (paints_outside(fractal)) par_write_paint(&paint, fractal->entry, &fractal->orbit);
    return set_written(fractal, "paint", &paint) && set_inside(fractal) &&
           (!source_paints(location_of(fractal)->source) || set(fractal, "param", BANDS_PARAMETER " = 1"));
}

// 0 unless our engine for the built-in formulas can draw it.
static int built_in_power(const ParFractal *fractal) {
    const ParEntry *entry = fractal->entry;
    Complex shift = par_pair(&entry->params, 0), power = par_pair(&entry->params, 1);
    if (fractal->type->power) power = (Complex){fractal->type->power, 0};
    bool is_whole = power.im == 0 && power.re == floor(power.re) && power.re >= MIN_POWER && power.re <= MAX_POWER;
    bool starts_plainly =
        is_julia_set(fractal) || (shift.re == 0 && shift.im == 0 && !moves_pixels(fractal) && !entry->initorbit.count);
    bool ends_plainly = strcmp(entry->measure, USUAL_MEASURE) == 0 && (entry->bailout >= 4 || !paints_outside(fractal));
    return fractal->type->built_in && is_whole && starts_plainly && ends_plainly && !par_watches_orbits(entry)
               ? (int)power.re
               : 0;
}

// Our orbits start a step earlier than those of Fractint's Mandelbrot sets, which never tests its first z. Nor does it
// test that of `julia`, in the loop that it has for the plainer colourings.
static bool set_built_in(ParFractal *fractal, int power) {
    const ParEntry *entry = fractal->entry;
    const ParType *type = fractal->type;
    bool is_plain = entry->decomp <= 0 && entry->biomorph < 0 && entry->inside >= MODE_COUNT;
    fractal->orbit.is_ahead = type->start == START_MANDELBROT || type->numbers_from_zero || !paints_outside(fractal);
    snprintf(fractal->early_z, TEST_SIZE, "z^%d + c", power);
    if (type->start == START_MANDELBROT || (type->numbers_from_zero && is_plain))
        fractal->orbit.early_z = fractal->early_z;
    if (paints_outside(fractal)) location_of(fractal)->escape_radius = fmin(sqrt(entry->bailout), MOST_ESCAPE_RADIUS);
    return set(fractal, "formula", type->built_in) && set(fractal, "power", numeral(power).text) && set_paints(fractal);
}

static void write_pair(TextBuffer *text, Complex pair) {
    text_append(text, "(%s,%s)", numeral(pair.re).text, numeral(pair.im).text);
}

static void write_inversion(TextBuffer *text, const ParFractal *fractal) {
    const ParNumbers *invert = &fractal->entry->invert;
    Complex centre =
        invert->count > 1 ? (Complex){invert->values[1], invert->values[2]} : par_centre(location_of(fractal));
    bool is_origin = centre.re == 0 && centre.im == 0;
    if (!is_origin) text_append(text, "pole="), write_pair(text, centre), text_append(text, ",");
    text_append(text, "pixel=%s/conj(pixel%s,", numeral(*invert->values).text, is_origin ? ")" : "-pole)+pole");
}

static void write_start(TextBuffer *text, ParFractal *fractal) {
    const ParEntry *entry = fractal->entry;
    const ParType *type = fractal->type;
    bool restarts = type->restarts_for_bof && (entry->inside == MODE_BOF60 || entry->inside == MODE_BOF61);
    fractal->orbit.is_ahead = restarts || type->numbers_from_zero;
    if (fractal->mirrors) text_append(text, "%s", fractal->mirrors);
    if (entry->invert.count) write_inversion(text, fractal);
    if (type->start == START_JULIA && !is_julia_set(fractal)) text_append(text, "c=p1,");
    if (type->start == START_JULIA || type->start == START_PIXEL) text_append(text, "z=pixel,");
    if (type->start != START_MANDELBROT) return;
    text_append(text, "c=pixel,z=");
    if (!restarts && entry->initorbit.count) write_pair(text, par_pair(&entry->initorbit, 0));
    if (!restarts && !entry->initorbit.count) text_append(text, "%s", type->first_z ? type->first_z : "c");
    text_append(text, "%sp1,", restarts ? "" : "+");
}

// Each function is tested in the direction in which it grows.
static const char *test_before_step(const ParFractal *fractal) {
    enum { LAST_WITH_WIDE_EXP = 2002 };
    const FrmFunction *function = *fractal->entry->functions;
    if (frm_function_is(function, fractal->type->start == START_JULIA ? "sin cos cosxx" : "sin cos"))
        return "|imag(z)|<bailout";
    if (frm_function_is(function, "sinh cosh")) return "|real(z)|<bailout";
    if (!frm_function_is(function, "exp")) return "|real(z)|<bailout&&|imag(z)|<bailout";
    return fractal->entry->release > LAST_WITH_WIDE_EXP
               ? "cabs(real(z))<8&&cabs(imag(z))<1000"
               : "cabs(real(z))<640&&cabs(imag(z))<1e8&&(z<bailout||cos(imag(z))<0)";
}

// The whole of it, in Fractint's language. Free it.
static char *formula_text(ParFractal *fractal, const char *own) {
    TextBuffer text = {0};
    const ParType *type = fractal->type;
    char *body = frm_compact(own ? own : type->text);
    if (!body) return NULL;
    write_start(&text, fractal);
    if (!strchr(body, ':')) text_append(&text, ":");
    if (type->tests_first) text_append(&text, "within=%s,", test_before_step(fractal));
    text_append(&text, "%s%s", body, type->has_test ? "" : ",z");
    free(body);
    return text_finish(&text);
}

// The numbers of center-mag, whichever way the entry gave its view.
static FrmConstant *add_view(FrmConstant *next, const Location *view) {
    Axes axes = view_axes(view);
    double across = hypot(axes.right_re, axes.right_im), sign = view->flip ? -1 : 1, degrees = 180 / M_PI;
    double shear = sign * (axes.right_re * axes.up_re + axes.right_im * axes.up_im);
    *next++ = (FrmConstant){"center", par_centre(view)};
    *next++ =
        (FrmConstant){"magxmag", {fmin(wide_to_double(view->zoom) / 2 * across, 1e300), sign / (across * across)}};
    *next++ =
        (FrmConstant){"rotskew", {-atan2(sign * axes.right_im, sign * axes.right_re) * degrees, atan(shear) * degrees}};
    return next;
}

static void fill_constants(FrmConstant *next, const ParFractal *fractal) {
    static const char *const names[PAR_PARAMS] = {"p1", "p2", "p3", "p4", "p5"};
    const ParEntry *entry = fractal->entry;
    for (int i = 0; i < PAR_PARAMS; i++) *next++ = (FrmConstant){names[i], par_pair(&entry->params, i)};
    *next++ = (FrmConstant){"maxit", {(double)entry->maxiter, 0}};
    *next++ = (FrmConstant){"ismand", {entry->ismand, 0}};
    next = add_view(next, location_of(fractal));
    if (fractal->type->start != START_OWN) *next++ = (FrmConstant){"bailout", {entry->bailout, 0}};
    if (is_julia_set(fractal)) *next = (FrmConstant){"c", par_pair(&entry->params, 0)};
}

static Complex magnet_step(Complex z, Complex c) {
    Complex above = complex_add(complex_times(z, z), (Complex){c.re - 1, c.im});
    Complex ratio = complex_times(above, complex_inverse((Complex){2 * z.re + c.re - 2, 2 * z.im + c.im}));
    return complex_times(ratio, ratio);
}

// False unless the orbit of 0 comes to a short cycle.
static bool find_magnet_attractor(const ParEntry *entry, Complex *point) {
    enum { FEWEST_STEPS = 500, MOST_STEPS = 100000, LONGEST_CYCLE = 10 };
    const double near = 1e-5;
    Complex c = par_pair(&entry->params, 0), z = {0, 0};
    for (int step = 1; step < CLAMP(entry->maxiter, FEWEST_STEPS, MOST_STEPS); step++)
        if (!(pow(complex_abs(z = magnet_step(z, c)), 2) < entry->bailout)) return false;
    *point = z;
    for (int step = 0; step < LONGEST_CYCLE; step++)
        if (complex_abs(complex_sub(z = magnet_step(z, c), *point)) < near) return true;
    return false;
}

static bool set_attractors(ParFractal *fractal) {
    Complex point;
    bool has_second = fractal->type->start == START_JULIA && find_magnet_attractor(fractal->entry, &point);
    fractal->orbit.attracted = has_second ? "min(|z - 1|^2, |z - attractor|^2) < 2^-15" : "|z - 1|^2 < 2^-15";
    return !has_second || formula_set_complex(fractal->reading, "param", "attractor", point);
}

static bool set_test(ParFractal *fractal, const FrmTranslation *translation) {
    const ParEntry *entry = fractal->entry;
    bool is_own = fractal->type->has_test;
    snprintf(fractal->goes_on, TEST_SIZE, "%s < %s", entry->measure, numeral(entry->bailout).text);
    snprintf(fractal->ends, TEST_SIZE, "%s >= %s", entry->measure, numeral(entry->bailout).text);
    fractal->orbit.goes_on = is_own ? translation->goes_on : fractal->goes_on;
    fractal->orbit.ends = is_own ? translation->ends : fractal->ends;
    if (fractal->type->attracts && !set_attractors(fractal)) return false;
    TextBuffer until = {0};
    par_write_until(&until, entry, &fractal->orbit, wide_div(wide_from(4), location_of(fractal)->zoom));
    return set_written(fractal, "until", &until);
}

static bool set_translation(ParFractal *fractal, const FrmSource *source, const FrmTranslation *translation) {
    TextBuffer start = {0};
    text_append(&start, "%s", translation->start.text ? translation->start.text : "");
    par_write_start(&start, fractal->entry);
    if (!set(fractal, "formula", translation->step.text ? translation->step.text : "z = z") ||
        !set_written(fractal, "start", &start))
        return false;
    for (int i = 0; i < MOST_FRM_CONSTANTS; i++) {
        FrmConstant constant = source->constants[i];
        if (translation->uses[i] && strcmp(constant.name, "c") != 0 &&
            !formula_set_complex(fractal->reading, "param", constant.name, constant.value))
            return false;
    }
    if (*translation->unset && !fractal->mirrors)
        reading_warn(fractal->reading, "%s is read before it is set: here it starts afresh at each pixel",
                     translation->unset);
    return set_test(fractal, translation) && set_paints(fractal);
}

static bool set_typed(ParFractal *fractal, const char *own) {
    char *text = formula_text(fractal, own);
    if (!text) return FAIL_MEMORY(fractal->reading->error);
    FrmSource source = {text, .reserved = PAINT_NAMES, .shows_z = par_looks_at_z(fractal->entry),
                        .cannot_overflow = !own};
    memcpy(source.functions, fractal->entry->functions, sizeof source.functions);
    fill_constants(source.constants, fractal);
    FrmTranslation translation;
    bool done = frm_translate(&translation, &source, fractal->reading->error) &&
                set_translation(fractal, &source, &translation);
    frm_translation_clear(&translation);
    free(text);
    return done;
}

static bool set_fractal(ParFractal *fractal, const BracedBlock *formula) {
    Location *location = location_of(fractal);
    source_release(location->source);
    location->source = NULL;
    location->julia = false;
    fractal->orbit = (ParOrbit){.bailout = fractal->entry->bailout};
    int power = built_in_power(fractal);
    if (is_julia_set(fractal) && !set_julia(fractal)) return false;
    if (!(power ? set_built_in(fractal, power) : set_typed(fractal, formula ? formula->body.at : NULL))) return false;
    location->iterations = MAX(fractal->entry->maxiter - !fractal->orbit.is_ahead, 1); // it stops short of maxiter
    return true;
}

// Whether a symmetry is false shows only once there is a formula to try.
bool par_set_fractal(const KeyValues *kv, ParEntry *entry, const ParType *type, const BracedBlock *formula,
                     bool has_colors) {
    take_defaults(entry, type);
    ParFractal fractal = {kv, kv->reading, entry, type, .has_colors = has_colors};
    if (!set_fractal(&fractal, formula)) return false;
    TextBuffer mirrors = {0};
    par_write_mirrors(&mirrors, kv, entry, formula ? formula->symmetry : "");
    fractal.mirrors = mirrors.text;
    bool done = mirrors.failed ? FAIL_MEMORY(kv->reading->error) : !mirrors.text || set_fractal(&fractal, formula);
    free(mirrors.text);
    return done;
}
