// How one step of a formula stretches a small change of z, in wide numbers.
#pragma once

#include "view/formula.h"
#include "view/wide.h"

// The formula's fold at z, applied to a change v.
static inline WideComplex fold_at(Formula formula, WideComplex z, WideComplex v) {
    bool ship = formula.kind == FORMULA_BURNING_SHIP;
    if (ship && z.re < 0) v.re = -v.re;
    if (ship ? z.im < 0 : formula.kind == FORMULA_TRICORN) v.im = -v.im;
    return v;
}

// p fold(z)^(p-1)
static inline WideComplex multiplier_at(Formula formula, WideComplex z) {
    z = fold_at(formula, z, z);
    if (formula.power == 2) return (WideComplex){z.re, z.im, z.exponent + 1};
    WideComplex product = {z.re * formula.power, z.im * formula.power, z.exponent};
    for (int power = 2; power < formula.power; power++) product = wide_complex_mul(product, z);
    return product;
}

// The fold at z is v -> sign v or, if it mirrors, v -> sign conj(v).
typedef struct {
    double sign;
    bool mirrors;
} Fold;

static inline Fold fold_of(Formula formula, double re, double im) {
    WideComplex signs = fold_at(formula, (WideComplex){re, im, 0}, (WideComplex){1, 1, 0});
    return (Fold){signs.re, signs.re != signs.im};
}

static inline WideComplex change_after_step(Formula formula, WideComplex z, WideComplex change) {
    return wide_complex_mul(multiplier_at(formula, z), fold_at(formula, z, change));
}
