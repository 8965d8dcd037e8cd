// Other programs build a step from other parts than ours. Whether one is a step of ours is told by its values.
#pragma once

#include "formats/syntax/reading.h"
#include "formula/step_value.h"

// One iteration, less its c.
typedef Complex StepFunction(const void *context, Complex z);

// The step with the same values: one with a name if there is such, else one with as few folds as can be.
bool step_match(FormulaStep *step, StepFunction *function, const void *context);
// The same, for a formula that may be spelt in several ways. Its steps swap only where they must.
Formula formula_plainest(const Formula *formula);
// Adds the function's step to the list so many times, or refuses it under the program's name.
bool formula_add_match(Formula *formula, StepFunction *function, const void *context, int repeats, Reading *reading,
                       const char *program, int line);
