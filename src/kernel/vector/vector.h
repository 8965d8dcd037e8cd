// One vocabulary for every instruction set. A Vec holds LANES numbers of type Real, which is double unless the
// including file defines VECTOR_OF_FLOATS, and takes C's arithmetic operators. Each instruction set's header supplies:
//   vec_all                      the same number in every lane
//   vec_fma, vec_fnma            a * b + c and c - a * b, rounded once
//   vec_abs, vec_sqrt, vec_floor
//   vec_min, vec_max             NaN if the second is; the first must not be
//   vec_less, vec_at_most        a Mask; false for NaN
//   vec_select(mask, a, b)       a where the mask is set, else b
//   mask_and, mask_bits          the latter gives lane i as bit i
//   vec_pack(bits, v)            the chosen lanes, moved to the front
//   GROUP                        how many independent vectors hide the latency of a step and still fit the registers
// and, for doubles only, mask_from_bits, vec_least and vec_most over the lanes, and
//   vec_from(a, b, first)        of the lanes of a and then b, those from `first` on, for 1 <= first <= LANES
//   vec_transpose(rows)          of LANES vectors, in place
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// Each copy of a loop would get the sanitizers' checks, which takes longer to compile than the tests take to run.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define INLINE static inline
#define UNROLLED
#else
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")
#endif

// Gives a function a name of its own in each build of the loops.
#define JOIN_NOW(name, suffix) name##_##suffix
#define JOIN(name, suffix) JOIN_NOW(name, suffix)
#define VARIANT(name) JOIN(name, KERNEL_VARIANT)

#ifdef VECTOR_OF_FLOATS
typedef float Real;
#else
typedef double Real;
#endif

#if defined(KERNEL_AVX512)
#include "kernel/vector/avx512.h"
#elif defined(KERNEL_AVX2)
#include "kernel/vector/avx2.h"
#elif defined(KERNEL_NEON)
#include "kernel/vector/neon.h"
#else
#include "kernel/vector/scalar.h"
#endif

enum { ALL_LANES = (1 << LANES) - 1 };

INLINE Vec vec_load(const Real *from) {
    return *(const LooseVec *)from;
}

INLINE void vec_store(Real *to, Vec v) {
    *(LooseVec *)to = v;
}

#ifndef vec_store_where
INLINE void vec_store_where(Mask mask, Real *to, Vec v) {
    vec_store(to, vec_select(mask, v, vec_load(to)));
}
#endif

// The lanes that hold one of the `remaining` samples.
INLINE Mask first_lanes(int remaining) {
    static const Real lane_numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vec_less(vec_load(lane_numbers), vec_all((Real)remaining));
}

INLINE unsigned first_bits(int remaining) {
    return remaining >= LANES ? ALL_LANES : (1U << remaining) - 1;
}

// Appends the chosen lanes of `arrays` arrays, `room` apart, and returns how many they are. It writes whole vectors,
// so within one set of arrays `to` must not be past `from`.
INLINE int move_lanes(Real *to, const Real *from, unsigned bits, int arrays, int room) {
    UNROLLED for (int i = 0; i < arrays; i++) vec_store(to + i * room, vec_pack(bits, vec_load(from + i * room)));
    return __builtin_popcount(bits);
}

INLINE Vec vec_norm(Vec x, Vec y) {
    return vec_fma(x, x, y * y);
}

#define FOR_EACH_LANE(lane, bits)                                                                                      \
    for (unsigned rest_ = (bits), lane; rest_ && ((lane) = (unsigned)__builtin_ctz(rest_), true); rest_ &= rest_ - 1)
