// The solver of typed formulas: bytecode in doubles, on the CPU.
#pragma once

#include "solve/solver.h"

extern const Solver typed_solver;
