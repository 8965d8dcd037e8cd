// Laps along the reference orbit. They see only the steps at which z may be small: where a sample rebases, the orbit's
// holding dips, and the end of their range. A lap's c is its dc.
#pragma once

#include "solve/attractor.h"
#include "solve/steps/inside/dips.h"
#include "solve/steps/perturb.h"

typedef struct {
    LapRunner runner;
    const StepsRun *run;
    const Perturbation *perturbation;
    const HoldingDips *dips;
    int stage; // of a lap's z; at STAGE_START the sample's own orbit is followed in its place
} SweptLaps;

// Running them spoils the run's batch.
SweptLaps swept_laps(const StepsRun *run, const Perturbation *perturbation, const HoldingDips *dips);
// Follows each sample's own orbit until doubles can go on from the image of its lap.
void swept_laps_draw_apart(SweptLaps swept, Attractors list);
