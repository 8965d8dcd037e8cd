// Vectors of complex numbers, and their Fourier transforms of length 2, 4 and 8.
#pragma once

#include <math.h>

#include "kernel/vector/vector.h"

typedef struct {
    Vec re, im;
} Pair;

// In memory the imaginary parts follow the real ones.
enum { PAIR_ROOM = 2 * LANES };

INLINE Pair pair_load(const double *from) {
    return (Pair){vec_load(from), vec_load(from + LANES)};
}

INLINE void pair_store(double *to, Pair a) {
    vec_store(to, a.re);
    vec_store(to + LANES, a.im);
}

INLINE Pair pair_add(Pair a, Pair b) {
    return (Pair){a.re + b.re, a.im + b.im};
}

INLINE Pair pair_sub(Pair a, Pair b) {
    return (Pair){a.re - b.re, a.im - b.im};
}

// a + ib
INLINE Pair pair_add_turned(Pair a, Pair b) {
    return (Pair){a.re - b.im, a.im + b.re};
}

// a - ib
INLINE Pair pair_sub_turned(Pair a, Pair b) {
    return (Pair){a.re + b.im, a.im - b.re};
}

INLINE Pair pair_times(Pair a, double factor) {
    return (Pair){a.re * factor, a.im * factor};
}

// a + factor b
INLINE Pair pair_add_times(Pair a, Pair b, double factor) {
    return (Pair){vec_fma(b.re, vec_all(factor), a.re), vec_fma(b.im, vec_all(factor), a.im)};
}

INLINE Pair pair_mul(Pair a, Pair b) {
    return (Pair){vec_fnma(a.im, b.im, a.re * b.re), vec_fma(a.re, b.im, a.im * b.re)};
}

// i times the conjugate. Whatever multiplies by roots of unity divides by them if it is done between two swaps.
INLINE Pair pair_swap(Pair a) {
    return (Pair){a.im, a.re};
}

INLINE void transform_four(Pair *to, Pair a, Pair b, Pair c, Pair d) {
    Pair even = pair_add(a, c), odd = pair_add(b, d), even_gap = pair_sub(a, c), odd_gap = pair_sub(b, d);
    to[0] = pair_add(even, odd);
    to[1] = pair_add_turned(even_gap, odd_gap);
    to[2] = pair_sub(even, odd);
    to[3] = pair_sub_turned(even_gap, odd_gap);
}

INLINE void transform_eight(Pair *x) {
    Pair even[4], odd[4];
    transform_four(even, x[0], x[2], x[4], x[6]);
    transform_four(odd, x[1], x[3], x[5], x[7]);
    Pair first = pair_add_turned(odd[1], odd[1]), third = pair_sub_turned(odd[3], odd[3]);
    x[0] = pair_add(even[0], odd[0]);
    x[4] = pair_sub(even[0], odd[0]);
    x[1] = pair_add_times(even[1], first, M_SQRT1_2);
    x[5] = pair_add_times(even[1], first, -M_SQRT1_2);
    x[2] = pair_add_turned(even[2], odd[2]);
    x[6] = pair_sub_turned(even[2], odd[2]);
    x[3] = pair_add_times(even[3], third, -M_SQRT1_2);
    x[7] = pair_add_times(even[3], third, M_SQRT1_2);
}

// x[k] becomes the sum of x[j] exp(2 pi i jk / radix).
INLINE void transform(Pair *x, int radix) {
    if (radix == 8) transform_eight(x);
    if (radix == 4) transform_four(x, x[0], x[1], x[2], x[3]);
    if (radix == 2) {
        Pair sum = pair_add(x[0], x[1]);
        x[1] = pair_sub(x[0], x[1]);
        x[0] = sum;
    }
}
