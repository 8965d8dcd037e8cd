// The view of a Fractint entry.
#pragma once

#include "formats/syntax/braced.h"
#include "number/complex.h"

#define SCREEN_ASPECT (4.0 / 3)

// From center-mag or corners, or else from `bounds`, as our setting takes them. Corners do not say what shape the
// screen had: they fill one of 4:3, unless `any_screen` lets those stand unstretched that could be some screen's.
bool par_read_frame(const KeyValues *kv, const char *bounds, bool any_screen);
Complex par_centre(const Location *view);
