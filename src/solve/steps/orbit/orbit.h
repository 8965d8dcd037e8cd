// Computes a reference orbit, no longer and no more precisely than a view needs.
#pragma once

#include "base/task.h"
#include "kernel/kernels.h"
#include "number/point.h"
#include "solve/steps/derivative.h"

// Bits below a pixel to which an orbit is right.
enum { ORBIT_GUARD_BITS = 96 };

// An orbit runs until it is this many escape radii from 0.
enum { ORBIT_OVERRUN = 2 };

typedef enum {
    ORBIT_OF_C,        // from 0, for a view in which c varies
    ORBIT_OF_Z,        // from the centre of a Julia set's view
    ORBIT_OF_CRITICAL, // from 0, for the samples of such a view that pass near 0
} OrbitKind;

typedef struct {
    OrbitKind kind;
    Formula formula;
    double radius;
    const Point *start, *c;
    Wide pixel, view_radius;
    int64_t limit;
    // Unless 0: from this step on, an orbit that has stopped spreading the view, or has grown very large, ends.
    int64_t patience;
    bool stop_if_attracted;
    int slack; // as in a ReferenceOrbit
    const Kernels *kernels;
    int threads; // that a step may use; 0 is as 1
} OrbitRequest;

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
