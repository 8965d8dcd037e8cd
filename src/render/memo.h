// Remembers the samples of a rectangle of a pass's grid, so that with a higher limit only the undecided ones are
// computed, each from where it stopped. It serves one view at one precision, while its limit only rises.
#pragma once

#include "render/pass.h"
#include "render/workers.h"

// For the pass's rectangle, step and origin. NULL if it would be too large, or memory is short.
Memo *memo_create(const Pass *pass, Channels channels);
void memo_destroy(Memo *memo);
// As scene_sample, for samples of the grid and those beside them that give slopes. `spare` is the worker's own.
void memo_sample(Memo *memo, const Scene *scene, Effort effort, Samples *samples, Samples *spare, int worker);
