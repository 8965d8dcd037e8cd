// What XaoS iterates: the formulas that it has by name, and those that its users type.
#pragma once

#include "formats/syntax/key_values.h"

// With its plane, its perturbation, its Julia constant and its bailout.
bool xaos_read_formula(const KeyValues *kv);
