// The solver of the built-in formulas: lists of steps z -> after(before(z)^p) + c.
#pragma once

#include "solve/solver.h"

extern const Solver steps_solver;

// What a worker's perturbation has done since the scene was created.
SweepWork steps_work(const Scene *scene, int worker);
