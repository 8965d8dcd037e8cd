// Complex doubles, without C's care for infinities, which costs a call for every product.
#pragma once

#include "number/wide.h"

typedef struct {
    double re, im;
} Complex;

static inline Complex complex_add(Complex a, Complex b) {
    return (Complex){a.re + b.re, a.im + b.im};
}

static inline Complex complex_sub(Complex a, Complex b) {
    return (Complex){a.re - b.re, a.im - b.im};
}

static inline Complex complex_conjugate(Complex a) {
    return (Complex){a.re, -a.im};
}

static inline double complex_abs(Complex a) {
    return sqrt(a.re * a.re + a.im * a.im);
}

static inline Complex complex_times(Complex a, Complex b) {
    return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline Complex complex_inverse(Complex a) {
    double norm = a.re * a.re + a.im * a.im;
    return (Complex){a.re / norm, -a.im / norm};
}

static inline Complex complex_scaled(Complex a, int64_t exponent) {
    return (Complex){a.re * power_of_two(exponent), a.im * power_of_two(exponent)};
}

// The exponent of the larger part.
static inline int64_t complex_size(Complex a) {
    return binary_exponent(MAX(fabs(a.re), fabs(a.im)));
}

static inline WideComplex complex_widened(Complex a) {
    return wide_complex_scaled(a.re, a.im, 0);
}

static inline Complex complex_narrowed(WideComplex a) {
    return complex_scaled((Complex){a.re, a.im}, a.exponent);
}
