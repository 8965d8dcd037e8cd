// The periods and multipliers of a typed formula, if z is all that it carries from step to step.
#pragma once

#include "kernel/kernels.h"
#include "solve/attractor.h"
#include "solve/typed/orbit_code.h"

typedef struct {
    const Kernels *kernels;
    const OrbitCode *code;
    Effort effort;
    Samples *samples;
    int first, size;      // of the samples, which have their counts
    Columns started;      // the states that those set out with
    Columns state, queue; // as in an OrbitRun
    double *registers;
    AttractorBatch *scratch;
} TypedInside;

void typed_inside_describe(const TypedInside *inside);
