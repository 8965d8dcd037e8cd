// The solver of typed formulas: bytecode in doubles, and past those perturbation. Both run on the CPU.
#pragma once

#include "solve/solver.h"

extern const Solver typed_solver;
