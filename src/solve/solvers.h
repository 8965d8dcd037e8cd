// Picks the solver for a view.
#pragma once

#include "solve/solver.h"

const Solver *solver_for(const Location *view);
// As solver_precision, for the view's own solver.
Precision precision_for(Precision chosen, const Location *view, Channels channels);
// False for an engine that the view's solver lacks.
bool engine_serves(Engine engine, const Location *view);
// False if the view is past the precision that it gets with that engine.
bool engine_is_right(Engine engine, const Location *view, Channels channels);
