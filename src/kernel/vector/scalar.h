// See vector.h. Plain C: a vector of one lane.
#pragma once

#include <math.h>

typedef Real Vec, LooseVec;
typedef bool Mask;
typedef uint64_t Bits;

enum { LANES = 1, GROUP = 4 };

#ifdef VECTOR_OF_FLOATS
#define OP(name) name##f
#else
#define OP(name) name
#endif

// Without the instruction, fma() is a hundred times slower than two roundings, which are just as right.
#if defined(FP_FAST_FMA) || defined(__FMA__)
#define vec_fma OP(fma)
#else
#define vec_fma(a, b, c) ((a) * (b) + (c))
#endif

#define vec_all(x) ((Real)(x))
#define vec_fnma(a, b, c) vec_fma(-(a), b, c)
#define vec_abs OP(fabs)
#define vec_sqrt OP(sqrt)
#define vec_floor OP(floor)
#define vec_less(a, b) ((a) < (b))
#define vec_at_most(a, b) ((a) <= (b))
#define vec_select(mask, a, b) ((mask) ? (a) : (b))
#define mask_and(a, b) ((a) && (b))
#define mask_bits(mask) ((unsigned)(mask))
#define vec_pack(bits, v) (v)
#define mask_from_bits(bits) ((bits) != 0)
#define vec_least(v) (v)
#define vec_most(v) (v)
#define vec_from(a, b, first) ((void)(a), (b))
#define vec_transpose(rows) ((void)(rows))

INLINE Vec vec_min(Vec a, Vec b) {
    return a < b ? a : b;
}

INLINE Vec vec_max(Vec a, Vec b) {
    return a > b ? a : b;
}
