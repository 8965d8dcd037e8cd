// The nucleus of a component: the c whose orbit comes back to 0.
#pragma once

#include "solve/steps/find/patch_orbit.h"

typedef struct {
    Patch patch;      // about the nucleus, which it has to within a sliver
    PatchImage image; // of the patch after the least period, which may divide the one that was sought
    Wide size;        // the component's scale in the plane; the whole set has 1
} Nucleus;

typedef enum {
    COMPONENT_COPY,   // of the set
    COMPONENT_BULB,   // it grows on another component
    COMPONENT_BURIED, // with folds or in a hybrid: a lobe of another, or unseen in chaos that never escapes
} ComponentKind;

// Newton's method from the patch's centre, in doubles. False if it leaves the patch's surroundings or does not
// converge.
bool nucleus_locate(Patches *patches, Patch patch, int64_t period, Nucleus *nucleus);
ComponentKind nucleus_kind(Patches *patches, const Nucleus *nucleus);
// Locates it as well as doubles can, and bounds its image. If that fails, it stays as it was.
bool nucleus_polish(Patches *patches, Nucleus *nucleus);
