// One orbit of a recurrence, in any precision.
#pragma once

#include "formula/recurrence.h"

typedef struct {
    const Recurrence *recurrence;
    mpc_t *values;    // of each node, in the latest step
    mpc_t *variables; // as that step has left them
    bool *in_step;    // for each node, whether a step works it out
} PreciseOrbit;

// At its start. False without memory, and then it needs no clearing.
bool precise_orbit_init(PreciseOrbit *orbit, const Recurrence *recurrence, const Point *pixel, long bits);
void precise_orbit_clear(PreciseOrbit *orbit);
// Returns whether the orbit has ended with this step.
bool precise_orbit_step(PreciseOrbit *orbit);
