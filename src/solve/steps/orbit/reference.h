// The reference orbits of a view, kept for as long as they serve later views.
#pragma once

#include "base/task.h"
#include "kernel/kernels.h"
#include "solve/steps/orbit/orbit_request.h"
#include "view/location.h"

// With this slack a BLA is about as accurate as the steps that it skips.
enum { STRICT_SLACK = -24 };

typedef struct {
    bool ready;
    int slack;                                   // that it was asked for
    Location view;                               // that it was computed for
    ReferenceOrbit critical[MOST_FORMULA_STEPS]; // the orbit of 0, from each phase of the formula
    ReferenceOrbit julia;                        // for a Julia set, the orbit of the view's centre
} Reference;

typedef struct {
    const Location *view;
    int64_t limit;
    int64_t limit_if_expanding; // optional: an orbit that is heading for an end of its own may go on to this
    bool stop_if_attracted;
    int64_t shortest_copy; // as in an OrbitRequest
    int slack;             // as in a ReferenceOrbit
    const Kernels *kernels;
    int threads;
} ReferenceRequest;

void reference_init(Reference *reference);
void reference_clear(Reference *reference);
bool reference_serves(const Reference *reference, const ReferenceRequest *request);
// Replaces the orbits. If that fails, the reference serves nothing.
bool reference_compute(Reference *reference, const ReferenceRequest *request, Task *task, Error *error);
// The distance from the reference to the view's farthest sample, in the plane.
Wide reference_distance(const Reference *reference, const Location *view);
// The orbit on which samples set out.
const ReferenceOrbit *reference_first_orbit(const Reference *reference);
// The steps of the longest orbit.
int64_t reference_steps(const Reference *reference);
// Whether an orbit was stopped by the limit, and would go on with a higher one.
bool reference_is_cut(const Reference *reference);
