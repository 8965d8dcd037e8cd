// Plain iteration.
#pragma once

#include "base/task.h"
#include "formula/formula.h"
#include "kernel/batch.h"

typedef struct {
    Formula formula; // from the phase that all orbits of the batch are at
    double radius;   // 2 or more
    int64_t limit;
    double trap_distance; // an orbit that comes back this near to where it was is a cycle; 0: look for none
    bool test_bulbs;      // orbits of z^2 + c from 0: call the cardioid and the largest bulb inside at once
    bool may_return;      // an orbit can come back from outside the radius, so test every step
    const Task *task;     // once it is cancelled the results are rubbish
} EscapeRule;

// Two queues of up to eight arrays.
typedef struct {
    _Alignas(64) double room[2 * 8 * BATCH_ROOM];
} EscapeScratch;

// Iterates each z with its c. For an orbit that escapes, it leaves the count and the z of the step before.
typedef void EscapeKernel(const EscapeRule *rule, Batch *batch, EscapeScratch *scratch);

// Gives every orbit that escaped its smooth count, less the count, and the others 0. `fractions` has BATCH_ROOM.
typedef void SmoothKernel(const Formula *formula, double radius, const Batch *batch, double *fractions);
