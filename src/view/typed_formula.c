#include "view/typed_formula.h"

#include <stdlib.h>

#include "formula/built_in.h"
#include "formula/parser.h"
#include "formula/token.h"

// As the Julia set of `julia`, unless that is NULL.
static bool parse_view(const Location *view, const Point *julia, Recurrence *recurrence, Mistake *mistake) {
    FormulaInput input = {.julia = julia, .escape_radius = view->escape_radius};
    for (SourcePart part = 0; part < SOURCE_PARTS; part++) input.texts[part] = source_text(view->source, part);
    char *spelt = source_has(view->source, SOURCE_STEP) ? NULL : formula_spell(&view->formula);
    if (!source_has(view->source, SOURCE_STEP)) input.texts[SOURCE_STEP] = spelt;
    *recurrence = (Recurrence){0};
    bool parsed =
        input.texts[SOURCE_STEP] ? recurrence_parse(recurrence, &input, mistake) : FAIL_MEMORY(&mistake->error);
    free(spelt);
    return parsed;
}

bool view_recurrence(const Location *view, Recurrence *recurrence, Error *error) {
    Mistake mistake;
    return parse_view(view, view->julia ? &view->julia_c : NULL, recurrence, &mistake) ||
           (*error = mistake.error, false);
}

// The solver of the built-in formulas knows the last z of an orbit that escapes, and no other variable.
static bool is_hidden_outside(const Node *node) {
    return node->kind == NODE_BEFORE || (node->kind == NODE_AFTER && node->variable != VARIABLE_Z);
}

static bool is_hidden_inside(const Node *node) {
    return node->kind == NODE_BEFORE || node->kind == NODE_AFTER;
}

typedef struct {
    Formula formula;
    double escape_radius;
} BuiltIn;

static bool find_radius(const Recurrence *recurrence, BuiltIn *built_in) {
    if (!recurrence_is_escape(recurrence, recurrence->until)) return false;
    MPFR_DECL_INIT(root, 53);
    mpfr_sqrt(root, mpc_realref(recurrence->graph.nodes[recurrence->graph.nodes[recurrence->until].operands[0]].value),
              MPFR_RNDN);
    double radius = mpfr_get_d(root, MPFR_RNDN);
    if (radius == built_in->escape_radius) return true;
    built_in->escape_radius = radius;
    return !recurrence->names_radius && radius >= 2 && radius <= MOST_ESCAPE_RADIUS;
}

static bool find_formula(const Recurrence *recurrence, BuiltIn *built_in) {
    FormulaStep step;
    if (!recurrence_step(recurrence, &step)) return false;
    built_in->formula = (Formula){1, {step}, step.power};
    return true;
}

static bool is_built_in(const Recurrence *recurrence, bool has_step, bool julia, BuiltIn *built_in) {
    const Graph *graph = &recurrence->graph;
    return !recurrence->changes_c && (julia || recurrence->variables[VARIABLE_Z].start == ZERO_NODE) &&
           (!has_step || find_formula(recurrence, built_in)) && find_radius(recurrence, built_in) &&
           !graph_uses(graph, recurrence->paint, is_hidden_outside) &&
           !graph_uses(graph, recurrence->paint_inside, is_hidden_inside);
}

static bool assigns_z(const char *text) {
    for (Token token = token_first(text); token.kind != TOKEN_END; token = token_after(token))
        if (token_is(token, "z") && token_is_assigned(token)) return true;
    return false;
}

// It must be the built-in formula in both planes, since the view may turn from one to the other.
bool view_settle_formula(Location *view, Mistake *mistake) {
    bool has_step = source_has(view->source, SOURCE_STEP), parsed = true, same = true;
    BuiltIn built_in = {view->formula, view->escape_radius};
    for (int julia = 0; view->source && parsed && same && julia < 2; julia++) {
        Recurrence recurrence;
        parsed = parse_view(view, julia ? &view->julia_c : NULL, &recurrence, mistake);
        same = parsed && is_built_in(&recurrence, has_step, julia, &built_in) &&
               (has_step || !assigns_z(source_text(view->source, SOURCE_UNTIL)));
        recurrence_clear(&recurrence);
    }
    if (!parsed) return false;
    view->typed = !same;
    if (same) view->escape_radius = built_in.escape_radius;
    if (has_step) view->formula = same ? built_in.formula : formula_named(FORMULA_MANDELBROT, 2);
    return true;
}
