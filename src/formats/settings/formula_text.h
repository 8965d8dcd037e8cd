// A formula as the option spells it: steps with commas between, such as "mandelbrot,burning-ship^3". A step without a
// name is its operations in order, with points between: "absx.negy.pow.absy".
#pragma once

#include "base/error.h"
#include "formula/formula.h"

// Whether the text is meant as such a list, rather than as a typed formula.
bool formula_starts_list(const char *text);
// Steps without a "^" take the formula's usual power.
bool formula_read(Formula *formula, const char *text, Error *error);
// Free it. A step has a "^" if its power is not formula_written_power.
char *formula_write(const Formula *formula);
int formula_written_power(const Formula *formula);
