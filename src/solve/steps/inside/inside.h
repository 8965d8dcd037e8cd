// Gives the samples that are inside their periods and multipliers, in the cheapest arithmetic that holds each.
#pragma once

#include "solve/steps/copy/tower.h"
#include "solve/steps/inside/swept_laps.h"

typedef struct {
    const Scene *scene;
    const Perturbation *perturbation; // NULL for plain iteration, which needs neither of the next two
    const Tower *tower;
    const HoldingDips *dips;
    AttractorBatch *scratch;
} InsideRequest;

// The samples have their counts. It spoils the run's batch.
void inside_describe(const InsideRequest *request, const StepsRun *run);
