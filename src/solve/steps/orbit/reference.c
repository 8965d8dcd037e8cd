#include "solve/steps/orbit/reference.h"

#include "solve/steps/orbit/orbit.h"
#include "solve/steps/orbit/orbit_builder.h"
#include "view/geometry.h"

// Of an orbit's guard bits, these may go to a deeper view.
enum { SPARE_BITS = ORBIT_GUARD_BITS / 3 };

void reference_init(Reference *reference) {
    *reference = (Reference){0};
    location_init(&reference->view);
}

static void drop_orbits(Reference *reference) {
    reference->ready = false;
    orbit_clear(&reference->julia);
    for (int phase = 0; phase < MOST_FORMULA_STEPS; phase++) orbit_clear(&reference->critical[phase]);
}

void reference_clear(Reference *reference) {
    drop_orbits(reference);
    location_clear(&reference->view);
}

const ReferenceOrbit *reference_first_orbit(const Reference *reference) {
    return reference->view.julia ? &reference->julia : reference->critical;
}

Wide reference_distance(const Reference *reference, const Location *view) {
    return wide_add(wide_complex_abs(point_difference(&view->centre, &reference->view.centre)), view_radius(view));
}

int64_t reference_steps(const Reference *reference) {
    int64_t steps = reference_first_orbit(reference)->steps;
    for (int phase = 0; phase < reference->view.formula.count; phase++)
        steps = MAX(steps, reference->critical[phase].steps);
    return steps;
}

bool reference_is_cut(const Reference *reference) {
    for (int phase = 0; phase < reference->view.formula.count; phase++)
        if (reference->critical[phase].end == ORBIT_END_LIMIT) return true;
    return reference_first_orbit(reference)->end == ORBIT_END_LIMIT;
}

// An error that is small beside the frame's long way on the plane must be small beside its short way too.
static int slack_for(const ReferenceRequest *request) {
    return request->slack - 2 * (int)ceil(fabs(log2(request->view->stretch)));
}

// An orbit that was cut short at a nucleus hands its samples an offset as large as its own way to that nucleus.
static bool orbit_serves(const ReferenceOrbit *orbit, const ReferenceRequest *request, Wide reach) {
    switch (orbit->end) {
    case ORBIT_END_LIMIT: return orbit->steps >= request->limit;
    case ORBIT_END_NUCLEUS: return wide_less(orbit->to_nucleus, reach);
    case ORBIT_END_COPY:
        return request->shortest_copy && orbit->steps >= request->shortest_copy &&
               wide_log2(orbit->to_nucleus) - wide_log2(view_shortest_step(request->view)) <
                   REFERENCE_REACH_BITS + MIN(slack_for(request), 0) - orbit->slack;
    case ORBIT_END_ATTRACTED: return request->stop_if_attracted;
    default: return true;
    }
}

// Samples beside the Burning Ship's real axis can skip steps along an orbit that lies on it, but not along one nearby.
static bool belongs_on_axis(const Location *view) {
    enum { NEAR_RADII = 16 };
    Wide im = wide_from_mpfr(view->centre.im);
    return formula_is_all(&view->formula, FORMULA_BURNING_SHIP) && (!view->julia || mpfr_zero_p(view->julia_c.im)) &&
           wide_less((Wide){fabs(im.mantissa), im.exponent}, wide_times(view_radius(view), NEAR_RADII));
}

bool reference_serves(const Reference *reference, const ReferenceRequest *request) {
    const Location *view = request->view, *old = &reference->view;
    if (!reference->ready || reference->slack != slack_for(request) || !location_same_fractal(view, old)) return false;
    if (belongs_on_axis(view) && !reference_first_orbit(reference)->on_axis) return false;
    Wide reach = wide_times(view_longest_step(view), MAX(REFERENCE_REACH, hypot(view->width, view->height)));
    int power = view->julia ? formula_highest_power(&view->formula) : 1;
    if (view_shortest_step(old).exponent - view_shortest_step(view).exponent > SPARE_BITS / power) return false;
    if (wide_less(reach, reference_distance(reference, view))) return false;

    for (int phase = 0; phase < old->formula.count; phase++)
        if (!orbit_serves(&reference->critical[phase], request, reach)) return false;
    return orbit_serves(reference_first_orbit(reference), request, reach);
}

// With c fixed, a sample that starts again carries every later error as a change of c. So this orbit goes on until the
// sixteenth of a pixel about 0 has spread over it, in the deepest view that it may serve, and its BLAs are strict.
static void ask_for_critical_orbit(OrbitRequest *request) {
    request->kind = ORBIT_OF_CRITICAL;
    request->view_radius =
        wide_mul(request->pixel, wide_exp2(-4.0 * formula_highest_power(&request->formula) - SPARE_BITS));
    request->slack = STRICT_SLACK;
}

bool reference_compute(Reference *reference, const ReferenceRequest *request, Task *task, Error *error) {
    Location *view = &reference->view;
    drop_orbits(reference);
    location_copy(view, request->view);
    reference->slack = slack_for(request);
    point_refine(&view->centre, view_precision(view));
    if (belongs_on_axis(view)) mpfr_set_zero(view->centre.im, 1);
    Point zero, julia_c;
    point_init(&zero);
    // The digits that a Julia set's c was given in are exact, and its critical orbit feels a pixel to the power p.
    // The view keeps c as it came, to be compared with later ones.
    point_init(&julia_c);
    point_copy(&julia_c, &view->julia_c);
    point_refine(&julia_c, view->julia ? view_precision(view) * formula_highest_power(&view->formula) : 0);
    OrbitRequest wanted = {.kind = view->julia ? ORBIT_OF_Z : ORBIT_OF_C,
                           .formula = view->formula,
                           .radius = view->escape_radius,
                           .start = view->julia ? &view->centre : &zero,
                           .c = view->julia ? &julia_c : &view->centre,
                           .pixel = view_shortest_step(view),
                           .view_radius = reference_distance(reference, request->view),
                           .limit = MAX(request->limit, request->limit_if_expanding),
                           .patience = request->limit,
                           .stop_if_attracted = request->stop_if_attracted,
                           .shortest_copy = view->julia || belongs_on_axis(view) ? 0 : request->shortest_copy,
                           .slack = reference->slack,
                           .kernels = request->kernels,
                           .threads = request->threads};
    reference->ready = !view->julia || orbit_compute(&wanted, &reference->julia, task, error);
    if (view->julia) ask_for_critical_orbit(&wanted);
    wanted.start = &zero;
    for (int phase = 0; reference->ready && phase < view->formula.count; phase++) {
        wanted.formula = formula_from_phase(&view->formula, phase);
        reference->ready = orbit_compute(&wanted, &reference->critical[phase], task, error);
        wanted.shortest_copy = 0;
        wanted.slack = reference->critical->slack;
    }
    point_clear(&zero);
    point_clear(&julia_c);
    return reference->ready;
}
