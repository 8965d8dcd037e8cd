// A typed formula in full precision. Nothing here is a proof: a count is taken as true if precisions agree on it, and
// as that of a disc if points round its rim have it too.
#pragma once

#include "solve/solver.h"

CountRange agreed_counts(const Location *view, int64_t limit, Position position, double spread, const Task *task);
void trace_in_full_precision(const Location *view, Position position, OrbitVisitor *visit, void *context);
