// Picks the solver for a view.
#pragma once

#include "solve/solver.h"

const Solver *solver_for(const Location *view);
// The one that was chosen, or for PRECISION_AUTO the least that is right.
Precision precision_for(Precision chosen, const Location *view, Channels channels);
// False for an engine forced past its precision.
bool engine_is_right(Engine engine, const Location *view, Channels channels);
