// Real and complex numbers with a double's digits and a 64-bit exponent, for sizes such as 1e-5000.
// Every function takes and returns the normal form: the (larger) mantissa's magnitude is in [0.5, 1).
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/common.h"

typedef struct {
    double mantissa;
    int64_t exponent;
} Wide;

typedef struct {
    double re, im;
    int64_t exponent;
} WideComplex;

// A complex number whose smaller part keeps its digits, however small it is.
typedef struct {
    Wide re, im;
} WideParts;

// Zero's exponent: below any other, so a sum needs no special case, and far from overflow when exponents add.
#define WIDE_ZERO_EXPONENT (-(INT64_C(1) << 50))

#define WIDE_COMPLEX_ZERO ((WideComplex){0, 0, WIDE_ZERO_EXPONENT})
#define WIDE_COMPLEX_ONE ((WideComplex){0.5, 0, 1})
#define WIDE_COMPLEX_I ((WideComplex){0, 0.5, 1})

// 2^exponent; 0 below the range of normal doubles, and 2^1023 above it.
static inline double power_of_two(int64_t exponent) {
    uint64_t bits = (uint64_t)(CLAMP(exponent, -1023, 1023) + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

// The e with 2^(e-1) <= |x| < 2^e, for a normal x.
static inline int64_t binary_exponent(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return (int64_t)(bits >> 52 & 0x7ff) - 1022;
}

// mantissa * 2^exponent, for a mantissa under 2^1022.
static inline Wide wide_scaled(double mantissa, int64_t exponent) {
    if (mantissa == 0) return (Wide){0, WIDE_ZERO_EXPONENT};
    int64_t shift = binary_exponent(mantissa);
    return (Wide){mantissa * power_of_two(-shift), exponent + shift};
}

static inline Wide wide_from(double x) {
    return wide_scaled(x, 0);
}

// 0 if too small for a normal double; near the largest double if too large.
static inline double wide_to_double(Wide a) {
    return a.mantissa * power_of_two(a.exponent);
}

static inline Wide wide_mul(Wide a, Wide b) {
    return wide_scaled(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

static inline Wide wide_times(Wide a, double factor) {
    return wide_scaled(a.mantissa * factor, a.exponent);
}

static inline Wide wide_div(Wide a, Wide b) {
    return wide_scaled(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

static inline Wide wide_add(Wide a, Wide b) {
    int64_t top = MAX(a.exponent, b.exponent);
    return wide_scaled(a.mantissa * power_of_two(a.exponent - top) + b.mantissa * power_of_two(b.exponent - top), top);
}

static inline Wide wide_sub(Wide a, Wide b) {
    return wide_add(a, (Wide){-b.mantissa, b.exponent});
}

static inline bool wide_less(Wide a, Wide b) {
    return wide_sub(a, b).mantissa < 0;
}

// Of the magnitude; about WIDE_ZERO_EXPONENT for zero, so it is always finite.
static inline double wide_log2(Wide a) {
    return (double)a.exponent + (a.mantissa == 0 ? 0 : log2(fabs(a.mantissa)));
}

static inline Wide wide_exp2(double power) {
    double whole = floor(power);
    return wide_scaled(exp2(power - whole), (int64_t)whole);
}

static inline WideComplex wide_complex_scaled(double re, double im, int64_t exponent) {
    double larger = MAX(fabs(re), fabs(im));
    if (larger == 0) return (WideComplex){0, 0, WIDE_ZERO_EXPONENT};
    int64_t shift = binary_exponent(larger);
    return (WideComplex){re * power_of_two(-shift), im * power_of_two(-shift), exponent + shift};
}

static inline WideComplex wide_complex(Wide re, Wide im) {
    int64_t top = MAX(re.exponent, im.exponent);
    return (WideComplex){re.mantissa * power_of_two(re.exponent - top), im.mantissa * power_of_two(im.exponent - top),
                         top};
}

// A part that is lost keeps its sign.
static inline WideComplex parts_joined(WideParts parts) {
    return wide_complex(parts.re, parts.im);
}

// The exponent of the larger part.
static inline int64_t parts_size(WideParts parts) {
    return MAX(parts.re.exponent, parts.im.exponent);
}

static inline Wide wide_re(WideComplex a) {
    return wide_scaled(a.re, a.exponent);
}

static inline Wide wide_im(WideComplex a) {
    return wide_scaled(a.im, a.exponent);
}

static inline Wide wide_complex_norm(WideComplex a) {
    return wide_scaled(a.re * a.re + a.im * a.im, 2 * a.exponent);
}

static inline Wide wide_complex_abs(WideComplex a) {
    return wide_scaled(sqrt(a.re * a.re + a.im * a.im), a.exponent);
}

static inline WideComplex wide_complex_mul(WideComplex a, WideComplex b) {
    return wide_complex_scaled(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
}

static inline WideComplex wide_complex_conjugate_if(bool conjugate, WideComplex a) {
    return (WideComplex){a.re, conjugate ? -a.im : a.im, a.exponent};
}

static inline WideComplex wide_complex_inverse(WideComplex a) {
    double norm = a.re * a.re + a.im * a.im;
    return wide_complex_scaled(a.re / norm, -a.im / norm, -a.exponent);
}

static inline WideComplex wide_complex_add(WideComplex a, WideComplex b) {
    int64_t top = MAX(a.exponent, b.exponent);
    double scale_a = power_of_two(a.exponent - top), scale_b = power_of_two(b.exponent - top);
    return wide_complex_scaled(a.re * scale_a + b.re * scale_b, a.im * scale_a + b.im * scale_b, top);
}

static inline WideComplex wide_complex_sub(WideComplex a, WideComplex b) {
    return wide_complex_add(a, (WideComplex){-b.re, -b.im, b.exponent});
}
