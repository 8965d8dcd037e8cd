// Finds a small copy of the set.
#pragma once

#include "solve/solver.h"

// Looks for the minibrot of lowest period, and changes the view to frame it, unstretched and with an automatic limit.
// It fails, and leaves the view as it was, if there is none, if the view is of a Julia set, or at a period past both
// 2^26 and the view's limit. It reports the stages "period", "search" and "nucleus".
bool minibrot_seek(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error);
