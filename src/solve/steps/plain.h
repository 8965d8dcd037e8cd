// Plain iteration of a scene's samples, in floats or doubles.
#pragma once

#include "solve/steps/run.h"

// Gives the batch the z and c that the samples' orbits begin with.
void plain_place(const Scene *scene, const Samples *samples, Batch *batch);
// Leaves the results in the run's batch.
void plain_sample(const Scene *scene, Precision precision, const StepsRun *run);
