// A view of a typed formula past the precision of doubles: its reference orbits, and the order in which a sample tries
// them. docs/typed-depth.md derives it all.
#pragma once

#include "base/error.h"
#include "solve/attractor.h"
#include "solve/typed/portion.h"

typedef struct DeepView DeepView;

// For the fractal that the scene's view has now.
DeepView *deep_view_create(Scene *scene, const Kernels *kernels, int threads, Error *error);
void deep_view_destroy(DeepView *deep);
// As a Solver's, for that scene.
bool deep_view_prepare(DeepView *deep, const SceneRequest *request, Task *task, Error *error);
void deep_view_sample(const DeepView *deep, Effort effort, Samples *samples, int worker);
// Follows that, for a look that needs the cycles. The portion is of the plain code, and has the samples.
void deep_view_describe_inside(const DeepView *deep, const Portion *plain, AttractorBatch *attractors, int worker);
