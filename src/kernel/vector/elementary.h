// The elementary functions of a vector of doubles, to a few units in the last place. Each reduces its argument and sums
// Taylor's series. A lane's result depends on that lane alone, and is the same for every instruction set.
#pragma once

#include <float.h>
#include <math.h>

#include "base/common.h"
#include "kernel/vector/exponent.h"

#define EXPONENT_BITS UINT64_C(0x7ff0000000000000)
#define SIGN_BIT UINT64_C(0x8000000000000000)
// Added to a number of less than 2^51 in size, this rounds it and leaves it in the low bits.
#define ROUNDING_SHIFT 0x1.8p52

// ln 2, in two parts of which the first has few bits.
static const double ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;

INLINE Bits bits_of(Vec v) {
    return (VecBits){v}.bits;
}

INLINE Vec vec_of_bits(Bits bits) {
    return (VecBits){.bits = bits}.numbers;
}

// The sum of x^k / (first + k stride)!, for k up to `last`.
INLINE Vec factorial_series(Vec x, int first, int stride, int last) {
    static const double factorials[] = {
        1,      1,       2,        6,         24,         120,         720,           5040,           40320,
        362880, 3628800, 39916800, 479001600, 6227020800, 87178291200, 1307674368000, 20922789888000, 355687428096000};
    Vec sum = vec_all(1 / factorials[first + last * stride]);
    UNROLLED for (int k = last - 1; k >= 0; k--) sum = vec_fma(sum, x, vec_all(1 / factorials[first + k * stride]));
    return sum;
}

// The sum of x^k / (2k + 1), for k up to the odd `last`. Alternate terms go to two sums, which halves the latency.
INLINE Vec odd_series(Vec x, int last) {
    Vec square = x * x, even = vec_all(1.0 / (2 * last - 1)), odd = vec_all(1.0 / (2 * last + 1));
    UNROLLED for (int k = last - 3; k >= 0; k -= 2) {
        even = vec_fma(even, square, vec_all(1.0 / (2 * k + 1)));
        odd = vec_fma(odd, square, vec_all(1.0 / (2 * k + 3)));
    }
    return vec_fma(odd, x, even);
}

// Returns e^x / 2^k - 1 for the nearest whole k, and gives 2^k / 2.
INLINE Vec exp_reduced(Vec x, Vec *half_scale) {
    x = vec_min(vec_all(710), vec_max(vec_all(-750), x));
    Vec k = vec_fma(x, vec_all(1 / M_LN2), vec_all(ROUNDING_SHIFT)) - ROUNDING_SHIFT;
    Vec rest = vec_fnma(k, vec_all(ln2_low), vec_fnma(k, vec_all(ln2_high), x));
    *half_scale = vec_power_of_two(k - 1);
    return rest * factorial_series(rest, 1, 1, 12);
}

INLINE Vec vec_exp(Vec x) {
    Vec half_scale, excess = exp_reduced(x, &half_scale);
    return vec_fma(excess, half_scale, half_scale) * 2;
}

// From e^|x| - 1, so that a small sinh keeps its digits.
INLINE void vec_sinh_cosh(Vec x, Vec *sinh, Vec *cosh) {
    Vec half_scale, excess = exp_reduced(vec_abs(x), &half_scale);
    Vec half_rise = vec_fma(excess, half_scale, half_scale - 0.5), half_exp = half_rise + 0.5, inverse = 0.5 / half_exp;
    *sinh = vec_of_bits(bits_of(vec_fma(half_rise, inverse, half_rise)) ^ (bits_of(x) & SIGN_BIT));
    *cosh = vec_fma(inverse, vec_all(0.5), half_exp);
}

// An angle too large to have a fraction worth the name counts as 0.
INLINE void vec_sin_cos(Vec x, Vec *sin, Vec *cos) {
    static const double quarter_turn[] = {0x1.921fb544p0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69};
    x = vec_select(vec_less(vec_abs(x), vec_all(0x1p50)), x, x * 0);
    Vec shifted = vec_fma(x, vec_all(2 / M_PI), vec_all(ROUNDING_SHIFT)), quarters = shifted - ROUNDING_SHIFT;
    UNROLLED for (int i = 0; i < COUNT_OF(quarter_turn); i++) x = vec_fnma(quarters, vec_all(quarter_turn[i]), x);
    Vec square = -(x * x);
    Bits sine = bits_of(x * factorial_series(square, 1, 2, 8)), cosine = bits_of(factorial_series(square, 0, 2, 8));
    Bits quadrant = bits_of(shifted), exchange = (sine ^ cosine) & -(quadrant & 1);
    *sin = vec_of_bits(sine ^ exchange ^ (quadrant << 62 & SIGN_BIT));
    *cos = vec_of_bits(cosine ^ exchange ^ ((quadrant + 1) << 62 & SIGN_BIT));
}

// For x >= 0: the series of atanh, about a mantissa between 0.7 and 1.4.
INLINE Vec vec_log(Vec x) {
    Bits least = bits_of(vec_all(M_SQRT1_2)), moved = bits_of(x) + (bits_of(vec_all(1)) - least);
    Vec exponent = vec_exponent(vec_of_bits(moved)) - 1, mantissa = vec_of_bits((moved << 12 >> 12) + least);
    Vec ratio = (mantissa - 1) / (mantissa + 1);
    Vec log = vec_fma(exponent, vec_all(M_LN2), (ratio + ratio) * odd_series(ratio * ratio, 9));
    log = vec_select(vec_less(x, vec_all(DBL_MIN)), vec_all(-INFINITY), log);
    return vec_select(vec_at_most(x, vec_all(DBL_MAX)), log, x);
}

// A part that is 0 counts as positive.
INLINE Vec vec_atan2(Vec y, Vec x) {
    Mask steep = vec_less(vec_abs(x), vec_abs(y));
    Vec low = vec_abs(vec_select(steep, x, y)), high = vec_abs(vec_select(steep, y, x));
    Mask diagonal = vec_less(high * (M_SQRT2 - 1), low);
    Vec tangent =
        vec_select(diagonal, low - high, low) / vec_max(vec_all(DBL_MIN), vec_select(diagonal, low + high, high));
    Vec angle =
        vec_fma(tangent, odd_series(-(tangent * tangent), 19), vec_select(diagonal, vec_all(M_PI / 4), vec_all(0)));
    angle = vec_select(steep, M_PI / 2 - angle, angle);
    angle = vec_select(vec_less(x, vec_all(0)), M_PI - angle, angle);
    return vec_select(vec_less(y, vec_all(0)), -angle, angle);
}

// A power of two near the size of x + iy, by which it can be divided before it is squared.
INLINE Vec vec_size(Vec x, Vec y) {
    return vec_of_bits(bits_of(vec_min(vec_all(0x1p1022), vec_abs(x) + vec_abs(y))) & EXPONENT_BITS);
}

INLINE Vec vec_inverse_size(Vec size) {
    return vec_of_bits(bits_of(vec_all(0x1p1023)) - bits_of(size));
}

INLINE Vec vec_hypot(Vec x, Vec y) {
    Vec size = vec_size(x, y), scale = vec_inverse_size(size);
    return vec_sqrt(vec_norm(x * scale, y * scale)) * size;
}
