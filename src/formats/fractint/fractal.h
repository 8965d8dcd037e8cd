// Gives a location the formula and the paints of a Fractint entry.
#pragma once

#include "formats/fractint/entry.h"
#include "formats/fractint/types.h"

// The builder has the view and any colours already. `formula` is that of type=formula, and else NULL. Without
// `has_colors`, a count is coloured in our own way.
bool par_set_fractal(const KeyValues *kv, ParEntry *entry, const ParType *type, const BracedBlock *formula,
                     bool has_colors);
