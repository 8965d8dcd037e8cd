// Carries a mapping through a zoom. A fit that depends on the view alone has to jump somewhere, so the mapping is
// instead moved toward the fit, only if the picture needs it, and only by as much as the eye lets pass.
#pragma once

#include "color/mapping.h"

// Adapts the view's mapping, which it must have, to the survey of a view that is so many octaves deeper or wider than
// the one that the mapping last suited. A pan, at 0 octaves, changes nothing.
void mapping_adapt(Mapping *adapted, const Location *view, const Survey *survey, double octaves);
