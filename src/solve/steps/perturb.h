// The perturbation engine: takes a batch of samples from their offsets to their counts.
#pragma once

#include "solve/steps/orbit/reference.h"

// The same for every sample of a view. It points into the reference.
typedef struct {
    const Kernels *kernels;
    SweepRule rule;
    bool julia;
    int trap_slack;            // the bits of a BLA's accuracy that telling inside from outside can do without
    double centre_x, centre_y; // the view's centre less the reference, in units of 2^unit_exponent
    int64_t unit_exponent;
    double cx, cy; // the reference's c
} Perturbation;

void perturbation_init(Perturbation *perturbation, const Reference *reference, const Location *view,
                       const Kernels *kernels);

typedef struct {
    Sweep sweep;
    Batch plain;
} PerturbScratch;

// On entry the batch's cx and cy hold each sample less the view's centre, in units of 2^unit_exponent. On return the
// batch is as plain iteration leaves it.
void perturb_batch(const Perturbation *perturbation, int64_t limit, bool shortcuts, const Task *task, Batch *batch,
                   PerturbScratch *scratch, EscapeScratch *escape_scratch);
