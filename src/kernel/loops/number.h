// Vectors of complex numbers in two forms: narrow, which is plain doubles, and wide, with an exponent in each lane.
// `wide` is a constant wherever these are inlined, so each formula is written once and the narrow form pays nothing.
#pragma once

#include "kernel/vector/exponent.h"
#include "number/wide.h"

typedef struct {
    Vec re, im, exponent;
} Number;

INLINE Number number_all(WideComplex z, bool wide) {
    double scale = wide ? 1 : power_of_two(z.exponent);
    return (Number){vec_all(z.re * scale), vec_all(z.im * scale), vec_all((double)z.exponent)};
}

INLINE Vec number_larger_part(Number z) {
    return vec_max(vec_abs(z.re), vec_abs(z.im));
}

INLINE Number number_scaled(Number z, Vec factor, Vec exponent) {
    return (Number){z.re * factor, z.im * factor, exponent};
}

// Sums and products leave mantissas as they fall, so a wide number needs this once a step.
INLINE Number number_normal(Number z) {
    Vec larger = number_larger_part(z), shift = vec_exponent(larger), zero = vec_all((double)WIDE_ZERO_EXPONENT);
    Vec exponent = vec_select(vec_less(vec_all(0), larger), vec_max(z.exponent + shift, zero), zero);
    return number_scaled(z, vec_power_of_two(-shift), exponent);
}

INLINE Number number_widened(Number z) {
    return number_normal((Number){z.re, z.im, vec_all(0)});
}

INLINE Number number_narrowed(Number z) {
    return number_scaled(z, vec_power_of_two(vec_min(z.exponent, vec_all(1023))), vec_all(0));
}

INLINE Number number_add(Number a, Number b, bool wide) {
    if (!wide) return (Number){a.re + b.re, a.im + b.im, a.exponent};
    Vec top = vec_max(a.exponent, b.exponent), scale = vec_power_of_two(a.exponent - top);
    b = number_scaled(b, vec_power_of_two(b.exponent - top), top);
    return (Number){vec_fma(a.re, scale, b.re), vec_fma(a.im, scale, b.im), top};
}

INLINE Number number_doubled(Number z) {
    return (Number){z.re + z.re, z.im + z.im, z.exponent};
}

INLINE Number number_mul(Number a, Number b) {
    return (Number){vec_fnma(a.im, b.im, a.re * b.re), vec_fma(a.im, b.re, a.re * b.im), a.exponent + b.exponent};
}

// a * b + c
INLINE Number number_mul_add(Number a, Number b, Number c, bool wide) {
    if (wide) return number_add(number_mul(a, b), c, true);
    return (Number){vec_fma(a.re, b.re, vec_fnma(a.im, b.im, c.re)), vec_fma(a.re, b.im, vec_fma(a.im, b.re, c.im)),
                    c.exponent};
}

// x in the units of z's mantissas; capped where it dwarfs them anyway.
INLINE Vec in_units_of(Number z, Wide x, bool wide) {
    if (!wide) return vec_all(wide_to_double(x));
    return x.mantissa * vec_power_of_two(vec_min((double)x.exponent - z.exponent, vec_all(400)));
}
