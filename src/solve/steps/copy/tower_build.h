// Finds the minibrots of a view's tower, and fits their maps.
#pragma once

#include "solve/steps/copy/tower.h"
#include "solve/steps/perturb.h"

typedef struct {
    const Scene *scene;
    const Perturbation *perturbation;
    const Kernels *kernels;
    int64_t limit; // that samples may come to have
    const Task *task;
    StepsScratch *scratch;
} TowerRequest;

// The first is the one whose period the reference orbit spans, so the tower is empty unless that ends at a minibrot.
void tower_build(const TowerRequest *request, Tower *tower);
// About how far any sample is from the first copy at most, in pixels.
double tower_pixels_from_set(const Tower *tower);
