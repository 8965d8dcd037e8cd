// The periods and multipliers of a deep view's inside, if z is all that the formula carries from step to step.
#pragma once

#include "solve/attractor.h"
#include "solve/typed/deep/attempt.h"

// A cycle that is too fine for doubles is measured beside a reference. Any other is left to them.
typedef struct {
    Attempt attempt; // it names no reference
    TypedReference *const *references;
    int reference_count;
    Portion plain; // of the code without guards
    AttractorBatch *attractors;
} DeepInside;

// The samples have their counts.
void deep_inside_describe(const DeepInside *inside);
