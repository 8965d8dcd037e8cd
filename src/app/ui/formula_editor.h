// The panel's rows for a formula: a name and a power, or a hybrid's list of steps.
#pragma once

#include "formula/formula.h"

typedef enum { FORMULA_KEPT, FORMULA_CHANGED, FORMULA_TO_BE_TYPED } FormulaChange;

// `typed_name` is NULL unless a typed formula has taken this one's place.
FormulaChange formula_editor(Formula *formula, const char *typed_name);
// Whether it is drawn as a list.
bool formula_needs_list(const Formula *formula);
