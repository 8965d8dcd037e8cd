// Minibrots of a typed formula that is analytic and starts at a critical point. docs/minibrots.md has the method.
#pragma once

#include "solve/solver.h"

// As a Solver's `find`.
bool typed_minibrot_seek(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error);
