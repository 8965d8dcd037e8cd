// Finds a small copy of the set.
#pragma once

#include "base/error.h"
#include "base/task.h"
#include "view/geometry.h"

// Looks for the minibrot of lowest period within `radius` pixels of `near`, and changes the view to frame it, with an
// automatic limit. If there is none, or the view is of a Julia set, it fails and leaves the view as it was.
// It reports the stages "period" and "nucleus".
bool minibrot_find(Location *view, Position near, double radius, int64_t *period, Task *task, Error *error);
