#include "solve/typed/deep/step/wide_math.h"

#include <complex.h>
#include <float.h>

// A term that is so many bits below the first changes nothing.
enum { SERIES_BITS = 56 };

WideComplex wide_complex_from_mpc(mpc_srcptr value) {
    if (!value_is_finite(value)) return WIDE_COMPLEX_LOST;
    return wide_complex(wide_from_mpfr(mpc_realref(value)), wide_from_mpfr(mpc_imagref(value)));
}

static int terms_needed(Complex x) {
    return (int)(SERIES_BITS / MAX(-complex_size(x), 1)) + 1;
}

static Complex real_times(Complex a, double factor) {
    return (Complex){a.re * factor, a.im * factor};
}

// first! times the sum of x^k / (first + k stride)!, for a stride of 1 or 2.
static WideComplex factorial_sum(Complex x, int first, int stride) {
    enum { MOST_TERMS = 13 };
    Complex sum = {1, 0};
    for (int k = MIN(terms_needed(x), MOST_TERMS / stride); k > 0; k--) {
        int last = first + k * stride;
        sum = real_times(complex_times(sum, x), 1.0 / (stride == 1 ? last : last * (last - 1)));
        sum.re += 1;
    }
    return complex_widened(sum);
}

static Complex squared(WideComplex x) {
    return complex_narrowed(wide_complex_mul(x, x));
}

WideComplex small_expm1(WideComplex x) {
    return wide_complex_mul(x, factorial_sum(complex_narrowed(x), 1, 1));
}

WideComplex small_sin(WideComplex x) {
    return wide_complex_mul(x, factorial_sum(real_times(squared(x), -1), 1, 2));
}

WideComplex small_cosm1(WideComplex x) {
    WideComplex first = wide_complex_times(wide_complex_mul(x, x), -0.5);
    return wide_complex_mul(first, factorial_sum(real_times(squared(x), -1), 2, 2));
}

WideComplex small_atanh(WideComplex x) {
    Complex square = squared(x), sum = {0, 0};
    for (int k = terms_needed(square); k >= 0; k--) {
        sum = complex_times(sum, square);
        sum.re += 1.0 / (2 * k + 1);
    }
    return wide_complex_mul(x, complex_widened(sum));
}

WideComplex small_log1p(WideComplex x) {
    WideComplex ratio = wide_complex_div(x, wide_complex_add(x, wide_complex_scaled(2, 0, 0)));
    return wide_complex_times(small_atanh(ratio), 2);
}

static WideComplex widened_if_finite(double re, double im, int64_t exponent) {
    // Quartered, since a mantissa must be under 2^1022.
    return isfinite(re) && isfinite(im) ? wide_complex_scaled(re / 4, im / 4, exponent + 2) : WIDE_COMPLEX_LOST;
}

static WideComplex in_doubles(double complex (*function)(double complex), Complex a, int64_t exponent) {
    union {
        Complex parts;
        double complex whole;
    } number = {a};
    number.whole = function(number.whole);
    return widened_if_finite(number.parts.re, number.parts.im, exponent);
}

static WideComplex wide_exp(Complex a) {
    const double farthest = 1e9;
    if (a.re < -farthest) return WIDE_COMPLEX_ZERO;
    if (!(a.re < farthest)) return WIDE_COMPLEX_LOST;
    double doublings = round(a.re / M_LN2);
    return in_doubles(cexp, (Complex){a.re - doublings * M_LN2, a.im}, (int64_t)doublings);
}

WideComplex wide_elementary(NodeKind kind, WideComplex a) {
    static double complex (*const functions[])(double complex) = {
        [NODE_SIN] = csin,   [NODE_COS] = ccos,   [NODE_TAN] = ctan,
        [NODE_ASIN] = casin, [NODE_ACOS] = cacos, [NODE_ATANH] = catanh};
    if (wide_complex_is_lost(a)) return a;
    int64_t odd = a.exponent & 1;
    switch (kind) {
    case NODE_ARG: return wide_complex_scaled(atan2(a.im, a.re + 0), 0, 0);
    case NODE_SQRT: return in_doubles(csqrt, complex_scaled((Complex){a.re, a.im}, odd), (a.exponent - odd) / 2);
    case NODE_EXP: return wide_exp(complex_narrowed(a));
    case NODE_LOG: return widened_if_finite(log(hypot(a.re, a.im)) + (double)a.exponent * M_LN2, atan2(a.im, a.re), 0);
    default:
        if (a.exponent < DBL_MIN_EXP / 2 && kind != NODE_COS && kind != NODE_ACOS) return a;
        return in_doubles(functions[kind], complex_narrowed(a), 0);
    }
}
