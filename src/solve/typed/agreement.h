// A typed formula in full precision. Nothing here is a proof: a count is taken as true if precisions agree on it, and
// as that of a disc if points round its rim have it too.
#pragma once

#include "formula/precise_orbit.h"
#include "solve/solver.h"

// The first precision that is tried.
static inline long agreement_bits(const Location *view) {
    return view_precision(view) + 32;
}

// As precise_orbit_init, for the pixel at that position.
bool precise_orbit_at(PreciseOrbit *orbit, const Recurrence *recurrence, const Location *view, Position position,
                      long bits);
CountRange agreed_counts(const Location *view, int64_t limit, Position position, double spread, const Task *task);
void trace_in_full_precision(const Location *view, Position position, OrbitVisitor *visit, void *context);
