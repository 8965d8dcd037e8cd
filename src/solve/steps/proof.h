// Counts proved by ball arithmetic: an orbit in MPFR, with a bound on how far the true orbits can be from it.
// It shares nothing with the engines but the formula.
#pragma once

#include "base/task.h"
#include "view/geometry.h"

// Stands for every count past the limit.
#define PROOF_INSIDE INT64_MAX

// Every point in question has a count from `least` to `most`.
typedef struct {
    int64_t least, most;
} CountRange;

// For the points within `spread` pixels of the position. The range is true but wide if the task is cancelled.
CountRange prove_counts(const Location *view, int64_t limit, Position position, double spread, const Task *task);
