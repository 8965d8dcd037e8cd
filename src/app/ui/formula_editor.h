// The panel's rows for a formula: a name and a power, or a hybrid's list of steps.
#pragma once

#include "formula/formula.h"

// True if it was changed.
bool formula_editor(Formula *formula);
// Whether it is drawn as a list.
bool formula_needs_list(const Formula *formula);
