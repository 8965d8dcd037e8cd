// The formulas that other programs call by name.
#pragma once

#include "formats/syntax/key_values.h"
#include "number/complex.h"

typedef struct {
    const char *name;               // the other program's
    const char *formula;            // as our setting takes it
    int power;                      // of a built-in one
    const char *start, *parameters; // unless they are those that our name brings
} KnownFormula;

// Gives the builder the formula that the key names, or refuses it under the program's name.
bool kv_formula(const KeyValues *kv, const char *key, const char *program, const KnownFormula *formulas, int count);
// The same for a power with a real and an imaginary part.
bool formula_read_power(Reading *reading, const char *program, char *const parts[2], int line);
// Sets "start" or "param" to "name = value".
bool formula_set_complex(Reading *reading, const char *setting, const char *name, Complex value);
// The escape radius from a key that holds its square, which is 4 without the key.
bool kv_squared_radius(const KeyValues *kv, const char *key);
