// The nucleus of a component: the c whose orbit comes back to 0.
#pragma once

#include "base/task.h"
#include "view/formula.h"
#include "view/point.h"

typedef struct {
    int64_t period; // the least, which may divide the one that was sought
    Wide size;      // the component's scale; the whole set has 1
    bool is_bulb;   // it grows on another component, and is no copy of the set
} Nucleus;

typedef enum {
    NUCLEUS_ROUGHLY, // only to a sliver of the range; a component far smaller than that passes for a copy
    NUCLEUS_FULLY,   // with the digits that the component's size needs
} NucleusAim;

// Newton's method from `c`, which it moves to the nucleus. False if it wanders many times `range` away, does not
// converge or is cancelled.
bool nucleus_refine(Formula formula, int64_t period, Wide range, NucleusAim aim, Point *c, Nucleus *nucleus,
                    Task *task);
