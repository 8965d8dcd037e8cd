// The perturbation engine: takes a batch of samples from their offsets to their counts.
#pragma once

#include "solve/scene.h"
#include "solve/steps/orbit/reference.h"

// The same for every sample of a view. It points into the reference.
typedef struct Perturbation {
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
    double x[BATCH_ROOM], y[BATCH_ROOM]; // each sample less the reference, in units of 2^unit_exponent
    Sweep sweep;
    Batch plain;
} PerturbScratch;

// A position in the frame less the reference, in units of 2^unit_exponent.
static inline Position perturb_offset(const Perturbation *perturbation, const PlaneMap *map, Position at) {
    Position offset = plane_offset(map, at);
    return (Position){offset.x + perturbation->centre_x, offset.y + perturbation->centre_y};
}

void perturb_place(const Perturbation *restrict perturbation, const PlaneMap *restrict map,
                   const Samples *restrict samples, PerturbScratch *restrict scratch);
// Iterates as many of the samples that were placed as the batch's size says, and leaves it as plain iteration does.
void perturb_batch(const Perturbation *perturbation, Effort effort, Batch *batch, PerturbScratch *scratch,
                   EscapeScratch *escape_scratch);
