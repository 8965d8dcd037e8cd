// A built-in step of one point, in doubles.
#pragma once

#include "formula/formula.h"
#include "number/complex.h"

Complex complex_power(Complex z, int power);
Complex complex_fold(Complex z, unsigned fold);
Complex step_without_c(FormulaStep step, Complex z);
