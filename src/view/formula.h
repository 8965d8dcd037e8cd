// What is iterated: z -> fold(z)^power + c.
#pragma once

#include <stdbool.h>

typedef enum {
    FORMULA_MANDELBROT,   // no fold
    FORMULA_BURNING_SHIP, // |x| + i|y|
    FORMULA_TRICORN,      // conj(z)
    FORMULA_KINDS
} FormulaKind;

enum { MIN_POWER = 2, MAX_POWER = 8 };

typedef struct {
    FormulaKind kind;
    int power;
} Formula;

// z^2 + c, which has the most shortcuts.
static inline bool formula_is_classic(Formula formula) {
    return formula.kind == FORMULA_MANDELBROT && formula.power == 2;
}
