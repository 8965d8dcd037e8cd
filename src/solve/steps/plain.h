// Plain iteration of a scene's samples, in floats or doubles.
#pragma once

#include "kernel/kernels.h"
#include "solve/scene.h"

// Gives the batch the z and c that the samples' orbits begin with.
void plain_place(const Scene *scene, const Samples *samples, Batch *batch);
// Iterates a batch that has been placed.
void plain_iterate(const Scene *scene, const Kernels *kernels, Precision precision, Effort effort, Batch *batch,
                   EscapeScratch *scratch);
