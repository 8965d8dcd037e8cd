// Computes a reference orbit, no longer and no more precisely than a view needs.
#pragma once

#include "base/task.h"
#include "solve/steps/derivative.h"
#include "solve/steps/orbit/orbit_request.h"

// Fails if it is cancelled or the orbit does not fit in memory; the orbit is empty then.
bool orbit_compute(const OrbitRequest *request, ReferenceOrbit *orbit, Task *task, Error *error);

// Where an orbit ends, and how that answers to a change q of Z_1 or dc of c. The derivatives are as right as a BLA's.
typedef struct {
    Point z; // initialised by the caller
    int64_t steps, jumps;
    int64_t deepest;        // the least size of any Z
    Conformal multiplier;   // for q
    WideComplex changes[2]; // for a dc of 1 and of i
    Wide q_error, dc_error; // the share of the change that is not linear, for a unit of each
    double nanoseconds;     // that it took, by a fixed model
} OrbitSummary;

// Computes an orbit of at least one step for its summary alone. It fails as orbit_compute does.
bool orbit_summarise(const OrbitRequest *request, OrbitSummary *summary, Task *task, Error *error);
