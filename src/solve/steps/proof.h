// Counts proved by ball arithmetic: an orbit in MPFR, with a bound on how far the true orbits can be from it.
// It shares the view's geometry with the engines, and bignum/precise.c, in which reference orbits take their largest
// steps. It shares no kernel, no skipping of steps and no test for the inside.
#pragma once

#include "solve/solver.h"

// As a Solver's prove.
CountRange prove_counts(const Location *view, int64_t limit, Position position, double spread, const Task *task);
