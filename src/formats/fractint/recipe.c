#include "formats/fractint/recipe.h"

#include <stdlib.h>

#include "formats/fractint/compact.h"
#include "formats/fractint/frame.h"
#include "text/text.h"
#include "view/geometry.h"

bool recipe_moves_pixels(const ParRecipe *recipe) {
    return recipe->entry->invert.count || recipe->mirrors;
}

bool recipe_is_julia_set(const ParRecipe *recipe) {
    return recipe->type->start == START_JULIA && !recipe_moves_pixels(recipe);
}

bool recipe_restarts(const ParRecipe *recipe) {
    return recipe->type->restarts_for_bof && mode_is_bof(recipe->entry->inside);
}

bool recipe_takes_quick_loop(const ParRecipe *recipe) {
    const ParEntry *entry = recipe->entry;
    return recipe->type->has_quick_loop && entry->decomp <= 0 && entry->biomorph < 0 && entry->inside >= MODE_COUNT &&
           entry->outside >= MODE_ATAN && par_tests_modulus(entry) && !entry->initorbit.count;
}

static void write_pair(TextBuffer *text, Complex pair) {
    text_append(text, "(%s,%s)", numeral(pair.re).text, numeral(pair.im).text);
}

static void write_inversion(TextBuffer *text, const ParRecipe *recipe) {
    const ParNumbers *invert = &recipe->entry->invert;
    Complex centre = invert->count > 1 ? (Complex){invert->values[1], invert->values[2]} : par_centre(recipe->view);
    bool is_origin = centre.re == 0 && centre.im == 0;
    if (!is_origin) text_append(text, "pole="), write_pair(text, centre), text_append(text, ",");
    text_append(text, "pixel=%s/conj(pixel%s,", numeral(*invert->values).text, is_origin ? ")" : "-pole)+pole");
}

static void write_start(TextBuffer *text, const ParRecipe *recipe) {
    const ParEntry *entry = recipe->entry;
    const ParType *type = recipe->type;
    bool restarts = recipe_restarts(recipe);
    if (recipe->mirrors) text_append(text, "%s", recipe->mirrors);
    if (entry->invert.count) write_inversion(text, recipe);
    if (type->start == START_JULIA && !recipe_is_julia_set(recipe)) text_append(text, "c=p1,");
    if (type->start == START_JULIA || type->start == START_PIXEL) text_append(text, "z=pixel,");
    if (type->start != START_MANDELBROT) return;
    text_append(text, "c=pixel,z=");
    if (!restarts && entry->initorbit.count) write_pair(text, par_pair(&entry->initorbit, 0));
    if (!restarts && !entry->initorbit.count) text_append(text, "%s", type->first_z ? type->first_z : "c");
    text_append(text, "%sp1,", restarts ? "" : "+");
}

// Each function is tested in the direction in which it grows.
static const char *test_before_step(const ParRecipe *recipe) {
    enum { LAST_WITH_WIDE_EXP = 2002 };
    const FrmFunction *function = *recipe->entry->functions;
    if (frm_function_is(function, recipe->type->start == START_JULIA ? "sin cos cosxx" : "sin cos"))
        return "|imag(z)|<bailout";
    if (frm_function_is(function, "sinh cosh")) return "|real(z)|<bailout";
    if (!frm_function_is(function, "exp")) return "|real(z)|<bailout&&|imag(z)|<bailout";
    return recipe->entry->release > LAST_WITH_WIDE_EXP
               ? "cabs(real(z))<8&&cabs(imag(z))<1000"
               : "cabs(real(z))<640&&cabs(imag(z))<1e8&&(z<bailout||cos(imag(z))<0)";
}

char *recipe_text(const ParRecipe *recipe) {
    TextBuffer text = {0};
    const ParType *type = recipe->type;
    char *body = frm_compact(recipe->formula ? recipe->formula : type->text);
    if (!body) return NULL;
    write_start(&text, recipe);
    if (!strchr(body, ':')) text_append(&text, ":");
    if (type->tests_first) text_append(&text, "within=%s,", test_before_step(recipe));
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

void recipe_constants(const ParRecipe *recipe, FrmConstant *next) {
    static const char *const names[PAR_PARAMS] = {"p1", "p2", "p3", "p4", "p5"};
    const ParEntry *entry = recipe->entry;
    for (int i = 0; i < PAR_PARAMS; i++) *next++ = (FrmConstant){names[i], par_pair(&entry->params, i)};
    *next++ = (FrmConstant){"maxit", {(double)entry->maxiter, 0}};
    *next++ = (FrmConstant){"ismand", {entry->ismand, 0}};
    next = add_view(next, recipe->view);
    if (recipe->type->start != START_OWN) *next++ = (FrmConstant){"bailout", {entry->bailout, 0}};
    if (recipe_is_julia_set(recipe)) *next = (FrmConstant){"c", par_pair(&entry->params, 0)};
}
