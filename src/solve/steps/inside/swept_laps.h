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
} SweptLaps;

// Running them spoils the run's batch.
SweptLaps swept_laps(const StepsRun *run, const Perturbation *perturbation, const HoldingDips *dips);
