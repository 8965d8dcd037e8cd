// Gives samples their textures by taking the last steps of their orbits again. docs/mathematics.md has the method.
#pragma once

#include "solve/steps/copy/tower.h"
#include "solve/steps/perturb.h"
#include "solve/steps/texture/weighing.h"

typedef struct {
    LookBack look_back;
    Weighing weighing;
    double dues[BATCH_SAMPLES];
    Waypoint begun[BATCH_SAMPLES]; // where each one's segment begins, while the sweep has yet to show where it ends
} RetraceScratch;

typedef struct {
    const Scene *scene;
    bool in_floats;
    const Perturbation *perturbation; // NULL for plain iteration
    const Tower *tower;
    RetraceScratch *scratch;
} RetraceRequest;

// Has a run look back. It comes before the samples go on from their checkpoints. Plain iteration sets its own origins.
void retrace_prepare(const RetraceRequest *request, StepsRun *run);
// Once they have their counts and fractions. It spoils the run's batch.
void retrace(const RetraceRequest *request, const StepsRun *run);
