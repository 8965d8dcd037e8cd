// Between the built-in formulas and the language.
#pragma once

#include "formula/formula.h"
#include "formula/recurrence.h"

// Its step as one would type it. Free it. NULL without memory.
char *formula_spell(const Formula *formula);
// Whether the next z is a built-in step from the last, plus a c that does not change.
bool recurrence_step(const Recurrence *recurrence, FormulaStep *step);
