// Gives a nucleus all the digits that a view of it needs.
#pragma once

#include "solve/steps/find/nucleus.h"

// Puts a polished nucleus into `c`, to within `tolerance`, and reports the stage "nucleus". False if it does not
// converge or is cancelled.
bool refine_nucleus(const Patches *patches, const Nucleus *nucleus, Wide tolerance, Point *c);
