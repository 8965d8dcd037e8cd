// What perturbing any formula needs of wide complex numbers. One that is not finite is "lost": both its parts are NaN.
#pragma once

#include "formula/node.h"
#include "number/complex.h"

#define WIDE_COMPLEX_LOST ((WideComplex){NAN, NAN, 0})
#define WIDE_ZERO ((Wide){0, WIDE_ZERO_EXPONENT})

// The rounding of one operation in doubles, with a bit to spare.
enum { ROUNDING_BITS = 51 };

static inline bool wide_complex_is_lost(WideComplex a) {
    return isnan(a.re);
}

static inline bool wide_complex_is_zero(WideComplex a) {
    return a.re == 0 && a.im == 0;
}

static inline Wide wide_shifted(Wide a, int64_t bits) {
    return a.mantissa == 0 ? a : (Wide){a.mantissa, a.exponent + bits};
}

static inline Wide wide_abs(Wide a) {
    return (Wide){fabs(a.mantissa), a.exponent};
}

static inline Wide wide_max(Wide a, Wide b) {
    return wide_less(a, b) ? b : a;
}

static inline WideComplex wide_complex_of_real(Wide a) {
    return (WideComplex){a.mantissa, a.mantissa * 0 + 0, a.exponent};
}

// The real part for 0, and the imaginary one for 1.
static inline Wide wide_part(WideComplex a, int part) {
    return part ? wide_im(a) : wide_re(a);
}

static inline WideComplex wide_complex_times(WideComplex a, double factor) {
    return wide_complex_scaled(a.re * factor, a.im * factor, a.exponent);
}

static inline WideComplex wide_complex_times_i(WideComplex a) {
    return (WideComplex){-a.im, a.re, a.exponent};
}

static inline WideComplex wide_complex_div(WideComplex a, WideComplex b) {
    return wide_complex_mul(a, wide_complex_inverse(b));
}

// The sum of so many products. Neither factor need be in the normal form, if its mantissa is about 1 or less. `top`
// becomes the exponent of the largest.
static inline WideComplex wide_complex_dot(const WideComplex *a, const WideComplex *b, int count, int64_t *top) {
    int64_t exponent = 2 * WIDE_ZERO_EXPONENT;
    double re = 0, im = 0;
    for (int i = 0; i < count; i++) exponent = MAX(exponent, a[i].exponent + b[i].exponent);
    for (int i = 0; i < count; i++) {
        double scale = power_of_two(a[i].exponent + b[i].exponent - exponent);
        re += (a[i].re * b[i].re - a[i].im * b[i].im) * scale;
        im += (a[i].re * b[i].im + a[i].im * b[i].re) * scale;
    }
    *top = exponent;
    return wide_complex_scaled(re, im, exponent);
}

WideComplex wide_complex_from_mpc(mpc_srcptr value);

// For |x| up to 1/4, with all their digits however small it is.
WideComplex small_expm1(WideComplex x);
WideComplex small_log1p(WideComplex x);
WideComplex small_sin(WideComplex x);
WideComplex small_cosm1(WideComplex x);
WideComplex small_atanh(WideComplex x);

// For the kinds from NODE_SQRT to NODE_ATANH, and NODE_ARG. On a cut, the sign of an imaginary 0 gives the side.
WideComplex wide_elementary(NodeKind kind, WideComplex a);
