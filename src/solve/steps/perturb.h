// The perturbation engine: takes a batch of samples from their offsets to their counts.
#pragma once

#include "solve/steps/orbit/reference.h"
#include "solve/steps/run.h"

// The same for every sample of a view. It points into the reference.
typedef struct Perturbation {
    SweepRule rule;
    bool julia;
    bool is_cut;               // an orbit was stopped by the limit, so samples at the limit have lost their digits
    double spare_bits;         // between the last place of c in doubles and a pixel; none in a Julia set, or if strict
    double centre_x, centre_y; // the view's centre less the reference, in units of 2^unit_exponent
    int64_t unit_exponent;
    double cx, cy; // the reference's c
} Perturbation;

void perturbation_init(Perturbation *perturbation, const Reference *reference, const Location *view);

// For a view in a minibrot, whose samples are within so many pixels of its set. They have drawn that much further apart
// by the time that they leave it, so plain doubles may take them as early as they would from a reference that near.
void perturbation_near_set(Perturbation *perturbation, const Location *view, double pixels);

// A position in the frame less the reference, in units of 2^unit_exponent.
static inline Position perturb_offset(const Perturbation *perturbation, const PlaneMap *map, Position at) {
    Position offset = plane_offset(map, at);
    return (Position){offset.x + perturbation->centre_x, offset.y + perturbation->centre_y};
}

// Gives the sweep a sample with that offset from the start of an orbit.
static inline void perturb_enter(Offsets *offsets, int id, Position dc, WideComplex d, int64_t count) {
    int at = offsets->size++;
    offsets->of[OFFSET_X][at] = d.re;
    offsets->of[OFFSET_Y][at] = d.im;
    offsets->of[OFFSET_EXPONENT][at] = (double)d.exponent;
    offsets->of[OFFSET_DC_X][at] = dc.x;
    offsets->of[OFFSET_DC_Y][at] = dc.y;
    offsets->of[OFFSET_ID][at] = id;
    offsets->of[OFFSET_COUNT][at] = (double)count;
}

// The same for a checkpoint at STAGE_SWEEP or STAGE_START.
static inline void perturb_resume(const Perturbation *perturbation, Sweep *sweep, int id, Position dc,
                                  const Checkpoint *point) {
    if (point->stage == STAGE_SWEEP)
        perturb_enter(&sweep->later, id, dc, (WideComplex){point->x, point->y, point->exponent}, point->count);
    else if (perturbation->julia)
        perturb_enter(&sweep->start, id, dc, wide_complex_scaled(dc.x, dc.y, perturbation->unit_exponent), 0);
    else
        perturb_enter(&sweep->start, id, dc, WIDE_COMPLEX_ZERO, 0);
}

SweepRule perturb_rule(const Perturbation *perturbation, const Effort *effort);
// Follows the samples that the run's sweep has been given, and counts the work.
void perturb_sweep(const StepsRun *run, SweepRule rule);
// Takes the samples whose checkpoints are at STAGE_SWEEP or earlier, and leaves their results in the run's batch.
void perturb_sample(const Perturbation *perturbation, const PlaneMap *map, const StepsRun *run);
