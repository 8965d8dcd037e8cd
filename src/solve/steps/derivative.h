// How one step of a formula moves a small change of z, in wide numbers.
#pragma once

#include "kernel/reference_orbit.h"

// v -> factor v or, if it mirrors, factor conj(v). Away from the axes, every fold and every power is such a map.
typedef struct {
    WideComplex factor;
    bool mirrors;
} Conformal;

static inline WideComplex conformal_apply(Conformal map, WideComplex v) {
    return wide_complex_mul(map.factor, wide_complex_conjugate_if(map.mirrors, v));
}

static inline Conformal conformal_then(Conformal first, Conformal second) {
    return (Conformal){conformal_apply(second, first.factor), first.mirrors != second.mirrors};
}

// The fold at a point whose parts have the signs of x and y, applied to v.
static inline WideComplex fold_at(unsigned fold, double x, double y, WideComplex v) {
    double re = fold & FOLD_ABS_X && signbit(x) ? -v.re : v.re, im = fold & FOLD_ABS_Y && signbit(y) ? -v.im : v.im;
    v.re = (fold & FOLD_SWAP ? im : re) * (fold & FOLD_NEG_X ? -1 : 1);
    v.im = (fold & FOLD_SWAP ? re : im) * (fold & FOLD_NEG_Y ? -1 : 1);
    return v;
}

static inline Conformal fold_derivative(unsigned fold, double x, double y) {
    WideComplex one = fold_at(fold, x, y, WIDE_COMPLEX_ONE), i = fold_at(fold, x, y, WIDE_COMPLEX_I);
    return (Conformal){one, one.re * i.im - one.im * i.re < 0};
}

static inline WideComplex wide_complex_power(WideComplex z, int power) {
    WideComplex product = z;
    for (int reached = 1; reached < power; reached++) product = wide_complex_mul(product, z);
    return product;
}

// before(z)^p
static inline WideComplex step_power(FormulaStep step, WideComplex z) {
    return wide_complex_power(fold_at(step.before, z.re, z.im, z), step.power);
}

// Of `power`, which is before(z)^p, only the signs matter, and only if the step takes an absolute value of it.
static inline Conformal step_derivative_with(FormulaStep step, WideComplex z, WideComplex power) {
    if (step.power == 2 && !step.before && !step.after) return (Conformal){{z.re, z.im, z.exponent + 1}, false};
    WideComplex lower = wide_complex_power(fold_at(step.before, z.re, z.im, z), step.power - 1);
    Conformal raise = {{lower.re * step.power, lower.im * step.power, lower.exponent}, false};
    Conformal map = conformal_then(fold_derivative(step.before, z.re, z.im), raise);
    return step.after ? conformal_then(map, fold_derivative(step.after, power.re, power.im)) : map;
}

static inline Conformal step_derivative(FormulaStep step, WideComplex z) {
    return step_derivative_with(step, z, step.after & FOLD_ABS ? step_power(step, z) : z);
}

static inline Conformal step_derivative_at(FormulaStep step, const OrbitPoint *at) {
    return step_derivative_with(step, parts_joined(at->z), parts_joined(at->power));
}

static inline WideComplex change_after_step(FormulaStep step, WideComplex z, WideComplex change) {
    return conformal_apply(step_derivative(step, z), change);
}
