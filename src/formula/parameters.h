// A list of parameters as text, such as "a = 0.5 + 0.3i; p = 3", which parameters_check has passed.
#pragma once

#include "formula/source.h"
#include "formula/token.h"
#include "number/complex.h"

typedef struct {
    Token name;
    const char *value;
    int value_length;
} Parameter;

// Takes the first of the list, and moves past it. False if there is none.
bool parameters_next(const char **list, Parameter *parameter);
// Leaves the parameter as the last of its name has it. False if there is none.
bool parameters_look_up(const char *list, Parameter *parameter);
// Whether they are spelt alike.
bool parameters_same_value(Parameter a, Parameter b);
// False if it depends on another parameter.
bool parameter_value(Parameter parameter, Complex *value);
// Whether a later parameter or any other part of the source names it.
bool parameter_is_used(Parameter parameter, const FormulaSource *source);
// Free these two. NULL without memory.
char *parameters_without(const char *list, Token name);
// Those of `list`, with the values of `changes` and then any others of those. One that now needs a later one moves.
char *parameters_merge(const char *list, const char *changes);
