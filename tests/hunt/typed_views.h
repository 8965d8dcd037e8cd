// Deep views of random typed formulas.
#pragma once

#include "hunt/awkward.h"

// Initialises the view, which depends on the seed alone.
Awkward typed_view(uint64_t seed, Location *view);
