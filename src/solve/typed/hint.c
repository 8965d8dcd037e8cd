#include "solve/typed/hint.h"

#include "formula/precise_orbit.h"
#include "view/geometry.h"
#include "view/typed_formula.h"

enum { PROBES = 6, BITS = 64, PATIENT_OPERATIONS = 4000 };

// What all the orbits that were tried have in common.
typedef struct {
    bool not_finite, divides_by_zero, ends_at_once, stays; // in the first step
    bool all_rest, any_ends;                               // later
} Symptoms;

static bool is_pixel(const Node *node) {
    return node->kind == NODE_PIXEL;
}

static bool is_not_finite(const Node *node) {
    return node->constant && !value_is_finite(node->value);
}

static bool heeds_pixel(const Recurrence *recurrence) {
    const Graph *graph = &recurrence->graph;
    bool heeds = graph_uses(graph, recurrence->until, is_pixel) || graph_uses(graph, recurrence->paint, is_pixel) ||
                 graph_uses(graph, recurrence->paint_inside, is_pixel);
    for (int i = 0; !heeds && i < recurrence->variable_count; i++)
        heeds = graph_uses(graph, recurrence->variables[i].start, is_pixel) ||
                graph_uses(graph, recurrence->variables[i].next, is_pixel);
    return heeds;
}

static bool has_divided_by_zero(const PreciseOrbit *orbit) {
    const Graph *graph = &orbit->recurrence->graph;
    for (const Node *node = graph->nodes; node < graph->nodes + graph->count; node++)
        if (node->kind == NODE_DIVIDE && value_is_zero(orbit->values[node->operands[1]])) return true;
    return false;
}

static Complex z_of(const PreciseOrbit *orbit) {
    mpc_srcptr z = orbit->variables[VARIABLE_Z];
    return (Complex){mpfr_get_d(mpc_realref(z), MPFR_RNDN), mpfr_get_d(mpc_imagref(z), MPFR_RNDN)};
}

// Returns how far z has moved, and notes whether the orbit has ended.
static double take_step(PreciseOrbit *orbit, bool *ended) {
    Complex before = z_of(orbit);
    *ended = precise_orbit_step(orbit);
    Complex after = z_of(orbit);
    return hypot(after.re - before.re, after.im - before.im);
}

static void examine(PreciseOrbit *orbit, bool none_ends, Symptoms *symptoms) {
    bool ended = false;
    double moved = take_step(orbit, &ended);
    symptoms->not_finite &= !value_is_finite(orbit->variables[VARIABLE_Z]);
    symptoms->divides_by_zero &= has_divided_by_zero(orbit);
    symptoms->ends_at_once &= ended;
    if (!ended) moved += take_step(orbit, &ended);
    symptoms->stays &= moved == 0;
    bool patiently = none_ends ? !symptoms->any_ends : symptoms->all_rest;
    for (int step = 0;
         patiently && !ended && moved > 1e-9 && step < PATIENT_OPERATIONS / orbit->recurrence->graph.count; step++)
        moved = take_step(orbit, &ended);
    symptoms->all_rest &= !ended && moved <= 1e-9;
    symptoms->any_ends |= ended;
}

// Far out, in the whole fractal and in view, so that a view of nothing in particular gets no hint.
static Symptoms find_symptoms(const Location *view, const Recurrence *recurrence, bool none_ends) {
    static const double others[PROBES - 1][2] = {{-21, 13}, {0.11, 0.07}, {-0.63, 0.41}, {1.09, -0.23}, {-0.37, -1.31}};
    Symptoms symptoms = {true, true, true, true, true, false};
    Point pixel;
    point_init(&pixel);
    for (int i = 0; i < PROBES; i++) {
        PreciseOrbit orbit;
        if (i < COUNT_OF(others))
            mpfr_set_d(pixel.re, others[i][0], MPFR_RNDN), mpfr_set_d(pixel.im, others[i][1], MPFR_RNDN);
        else
            view_point(view, (Position){0.41 * view->width, 0.37 * view->height}, &pixel);
        if (!precise_orbit_init(&orbit, recurrence, &pixel, BITS))
            return point_clear(&pixel), (Symptoms){.any_ends = true};
        examine(&orbit, none_ends, &symptoms);
        precise_orbit_clear(&orbit);
    }
    point_clear(&pixel);
    return symptoms;
}

static const char *diagnose(const Location *view, const Recurrence *recurrence, bool none_ends) {
    Symptoms symptoms = find_symptoms(view, recurrence, none_ends);
    bool from_zero = recurrence->variables[VARIABLE_Z].start == ZERO_NODE;
    if (symptoms.not_finite && graph_uses(&recurrence->graph, recurrence->variables[VARIABLE_Z].next, is_not_finite))
        return "a constant of the step has no finite value, as 1/0 or log(0) has none";
    if (symptoms.not_finite && symptoms.divides_by_zero)
        return from_zero ? "the first step divides by zero, since z starts as 0; try the start z = c, or z = 1"
                         : "the first step divides by zero; try another start";
    if (symptoms.not_finite)
        return from_zero ? "the first step has no finite value, since z starts as 0; try the start z = c, or z = 1"
                         : "the first step has no finite value; try another start";
    if (!heeds_pixel(recurrence)) return "every pixel has the same orbit; add c to the formula, or try the start z = c";
    if (source_paints(view->source)) return NULL;
    if (symptoms.stays) return "z never leaves its start; try another, such as z = c or z = 1";
    if (symptoms.ends_at_once)
        return "every orbit ends at its first step; the test is what ends one, such as |z| > 100";
    if (symptoms.all_rest) return "the orbits come to rest, and do not end; try the test |z - last| < 1e-6";
    return none_ends && !symptoms.any_ends ? "no orbit ends; try another start, or another test" : NULL;
}

const char *typed_hint(const Location *view, bool none_ends) {
    if (!view->typed) return NULL;
    Recurrence recurrence;
    const char *hint = view_recurrence(view, &recurrence, &(Error){0}) ? diagnose(view, &recurrence, none_ends) : NULL;
    recurrence_clear(&recurrence);
    return hint;
}
