// From the texts of a typed formula to its recurrence. docs/formulas.md defines the language.
#pragma once

#include "formula/mistake.h"
#include "formula/recurrence.h"

typedef struct {
    const char *texts[SOURCE_PARTS]; // none is NULL
    const Point *julia;              // the constant of a Julia set, or NULL
    double escape_radius;
} FormulaInput;

// Its fraction is 0 until a pass gives it one. Clear the recurrence even after a failure.
bool recurrence_parse(Recurrence *recurrence, const FormulaInput *input, Mistake *mistake);
// The value of a parameter, such as "0.5 + 0.3i".
bool constant_parse(Complex *value, const char *text, Mistake *mistake);
// Whether it is a list of parameters, such as "a = 0.5 + 0.3i; p = 3".
bool parameters_check(const char *text, Mistake *mistake);
