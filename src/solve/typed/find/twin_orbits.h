// Two orbits in full precision that set out a hair apart. Their difference gives derivatives, for any formula.
#pragma once

#include "base/task.h"
#include "formula/precise_orbit.h"

typedef struct {
    const Recurrence *recurrence;
    long bits;
    const Task *task;
    int64_t steps_left; // the budget of all orbits together
} TwinSetting;

typedef enum { TWINS_BY_PIXEL, TWINS_BY_START } TwinsDiffer;

typedef struct {
    TwinSetting *setting;
    PreciseOrbit own, other;
    int64_t hair; // an exponent
    mpc_t scratch;
} TwinOrbits;

// The second is 2^hair beside the first. False without memory, and then they need no clearing.
bool twins_init(TwinOrbits *twins, TwinSetting *setting, const Point *pixel, TwinsDiffer differ, int64_t hair);
void twins_clear(TwinOrbits *twins);
// False once either has ended, or the budget is spent, or the task is cancelled.
bool twins_step(TwinOrbits *twins);
// The first z less its start.
WideComplex twins_gap(TwinOrbits *twins);
// The second z less the first, each less the start of its pixel.
WideComplex twins_difference(TwinOrbits *twins);
// The derivative of the gap by the pixel.
WideComplex twins_slope(TwinOrbits *twins);
// Moves the pixel by a step of Newton's method toward a gap of 0, and returns that step.
WideComplex twins_newton_step(TwinOrbits *twins, Point *pixel);
