// Samples of a typed formula that doubles resolve.
#pragma once

#include "solve/attractor.h"
#include "solve/typed/portion.h"

// Gives all of the portion's batch their counts and values.
void typed_plain_sample(Portion portion, AttractorBatch *attractors);
