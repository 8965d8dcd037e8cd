// One exact step of an offset d from the reference orbit.
#pragma once

#include "kernel/loops/number.h"
#include "kernel/loops/step.h"
#include "kernel/reference_orbit.h"

// A point of the reference orbit in every lane. The wide form also needs its parts one by one.
typedef struct {
    Number z, power;
    OrbitPoint parts;
} Anchor;

INLINE Number number_from_parts(WideParts parts, bool wide) {
    if (wide) return number_all(parts_joined(parts), true);
    return (Number){vec_all(wide_to_double(parts.re)), vec_all(wide_to_double(parts.im)), vec_all(0)};
}

INLINE Anchor anchor_at(const OrbitPoint *at, bool wide) {
    return (Anchor){number_from_parts(at->z, wide), number_from_parts(at->power, false), *at};
}

INLINE OrbitPoint point_on_leg(const double z[2], const double power[2]) {
    return (OrbitPoint){{wide_from(z[0]), wide_from(z[1])}, {wide_from(power[0]), wide_from(power[1])}};
}

INLINE Anchor anchor_on_leg(const double z[2], const double power[2], bool wide) {
    Anchor anchor = {.z = {vec_all(z[0]), vec_all(z[1]), vec_all(0)},
                     .power = {vec_all(power[0]), vec_all(power[1]), vec_all(0)}};
    if (wide) anchor.parts = point_on_leg(z, power);
    return anchor;
}

// |x + d| - |x|, without the cancellation.
INLINE Vec abs_difference(Vec x, Vec d) {
    Vec outward = vec_select(vec_less(x, vec_all(0)), -d, d);
    return vec_max(outward, vec_fnma(vec_abs(x), vec_all(2), -outward));
}

// fold(Z + d) - fold(Z), for a Z that is given in both forms.
INLINE Number folded_offset(unsigned fold, Number z, WideParts parts, Number d, bool wide) {
    if (fold & FOLD_ABS_X) d.re = abs_difference(wide ? in_units_of(d, parts.re, true) : z.re, d.re);
    if (fold & FOLD_ABS_Y) d.im = abs_difference(wide ? in_units_of(d, parts.im, true) : z.im, d.im);
    fold_vectors(fold & ~FOLD_ABS, &d.re, &d.im, 1);
    return d;
}

// The t with (Z + d)^p - Z^p = d t, by the binary digits of the power. With t_k for the power k,
// t_2k = t_k (2 Z^k + d t_k) and t_k+1 = t_k (Z + d) + Z^k.
INLINE Number power_factor(int power, Number z, Number d, bool wide) {
    Number factor = number_add(number_doubled(z), d, wide), sum = number_add(z, d, wide), z_power = z;
    for (int top = 1 << (30 - __builtin_clz(power)), bit = top; power > 2 && bit; bit >>= 1) {
        if (bit < top) factor = number_mul(factor, number_mul_add(d, factor, number_doubled(z_power), wide));
        z_power = number_mul(z_power, z_power);
        if (!(power & bit)) continue;
        factor = number_mul_add(factor, sum, z_power, wide);
        z_power = number_mul(z_power, z);
    }
    return factor;
}

// Folds d as the step folds Z + d before its power, and returns that power's factor.
INLINE Number fold_and_factor(FormulaStep step, const Anchor *anchor, Number *d, bool wide) {
    Number z = anchor->z;
    *d = folded_offset(step.before, z, anchor->parts.z, *d, wide);
    fold_vectors(step.before, &z.re, &z.im, 1);
    return power_factor(step.power, z, *d, wide);
}

// The next offset, less dc.
INLINE Number step_to_q(FormulaStep step, const Anchor *anchor, Number d, bool wide) {
    Number factor = fold_and_factor(step, anchor, &d, wide);
    return folded_offset(step.after, anchor->power, anchor->parts.power, number_mul(d, factor), wide);
}

INLINE Number exact_step(FormulaStep step, const Anchor *anchor, Number d, Number dc, bool wide) {
    if (wide) return number_normal(number_add(step_to_q(step, anchor, d, true), dc, true));
    if (step.after) return number_add(step_to_q(step, anchor, d, false), dc, false);
    Number factor = fold_and_factor(step, anchor, &d, false);
    return number_mul_add(d, factor, dc, false);
}
