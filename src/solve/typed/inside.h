// The periods and multipliers of a typed formula, if z is all that it carries from step to step.
#pragma once

#include "solve/attractor.h"
#include "solve/typed/portion.h"

// The samples have their counts.
void typed_inside_describe(const Portion *portion, AttractorBatch *scratch);
