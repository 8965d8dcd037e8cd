#include "deep/reference.h"

#include "deep/orbit.h"
#include "deep/orbit_builder.h"
#include "view/geometry.h"

// Of an orbit's guard bits, these may go to a deeper view.
enum { SPARE_BITS = ORBIT_GUARD_BITS / 3 };

void reference_init(Reference *reference) {
    *reference = (Reference){0};
    location_init(&reference->view);
}

static void drop_orbits(Reference *reference) {
    reference->ready = false;
    orbit_clear(&reference->orbit);
    orbit_clear(&reference->critical);
}

void reference_clear(Reference *reference) {
    drop_orbits(reference);
    location_clear(&reference->view);
}

static Wide view_radius(const Location *view) {
    return wide_times(view_pixel_size(view), hypot(view->width, view->height) / 2);
}

Wide reference_distance(const Reference *reference, const Location *view) {
    return wide_add(wide_complex_abs(point_difference(&view->centre, &reference->view.centre)), view_radius(view));
}

int64_t reference_steps(const Reference *reference) {
    int64_t steps = orbit_last_station(&reference->orbit)->step;
    return reference->view.julia ? MAX(steps, orbit_last_station(&reference->critical)->step) : steps;
}

// An orbit that was cut short at a nucleus hands its samples an offset as large as the view it was made for.
static bool orbit_serves(const ReferenceOrbit *orbit, const ReferenceRequest *request, bool old_view_within_reach) {
    switch (orbit->end) {
    case ORBIT_END_LIMIT: return orbit_last_station(orbit)->step >= request->limit;
    case ORBIT_END_NUCLEUS: return old_view_within_reach;
    case ORBIT_END_ATTRACTED: return request->stop_if_attracted;
    default: return true;
    }
}

bool reference_serves(const Reference *reference, const ReferenceRequest *request) {
    const Location *view = request->view, *old = &reference->view;
    if (!reference->ready || reference->orbit.slack != request->slack || !location_same_fractal(view, old))
        return false;
    Wide pixel = view_pixel_size(view);
    Wide reach = wide_times(pixel, MAX(REFERENCE_REACH, hypot(view->width, view->height)));
    if (view_pixel_size(old).exponent - pixel.exponent > SPARE_BITS / (view->julia ? view->formula.power : 1))
        return false;
    if (wide_less(reach, reference_distance(reference, view))) return false;
    bool within_reach = wide_less(view_radius(old), reach);
    return orbit_serves(&reference->orbit, request, within_reach) &&
           (!view->julia || orbit_serves(&reference->critical, request, within_reach));
}

bool reference_compute(Reference *reference, const ReferenceRequest *request, Task *task, Error *error) {
    Location *view = &reference->view;
    drop_orbits(reference);
    location_copy(view, request->view);
    // The digits that a Julia set's c was given in are exact, and its critical orbit feels a pixel to the power p.
    point_refine(&view->centre, view_precision(view));
    point_refine(&view->julia_c, view->julia ? view_precision(view) * view->formula.power : 0);
    Point zero;
    point_init(&zero);
    OrbitRequest wanted = {.kind = view->julia ? ORBIT_OF_Z : ORBIT_OF_C,
                           .formula = view->formula,
                           .radius = view->escape_radius,
                           .start = view->julia ? &view->centre : &zero,
                           .c = view->julia ? &view->julia_c : &view->centre,
                           .pixel = view_pixel_size(view),
                           .view_radius = view_radius(view),
                           .limit = request->limit,
                           .stop_if_attracted = request->stop_if_attracted,
                           .slack = request->slack,
                           .kernels = request->kernels};
    reference->ready = orbit_compute(&wanted, &reference->orbit, task, error);
    if (reference->ready && view->julia) {
        wanted.kind = ORBIT_OF_CRITICAL;
        wanted.start = &zero;
        reference->ready = orbit_compute(&wanted, &reference->critical, task, error);
    }
    point_clear(&zero);
    return reference->ready;
}
