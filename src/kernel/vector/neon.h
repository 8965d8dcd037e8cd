// See vector.h.
#pragma once

#include <arm_neon.h>

#ifdef VECTOR_OF_FLOATS
typedef float32x4_t Vec;
typedef uint32x4_t Mask;
#define OP(name) name##_f32
#define mask_bits(mask) vaddvq_u32((mask) & (Mask){1, 2, 4, 8})
#else
typedef float64x2_t Vec;
typedef uint64x2_t Mask, Bits;
#define OP(name) name##_f64
#define mask_bits(mask) ((unsigned)vaddvq_u64((mask) & (Mask){1, 2}))
#define mask_from_bits(bits) vtstq_u64(vdupq_n_u64(bits), (Mask){1, 2})
#define vec_least vminvq_f64
#define vec_most vmaxvq_f64
#endif
typedef Vec LooseVec __attribute__((aligned(sizeof(Real)), may_alias));

enum { LANES = sizeof(Vec) / sizeof(Real), GROUP = 7 };

#define vec_all OP(vdupq_n)
#define vec_fma(a, b, c) OP(vfmaq)(c, a, b)
#define vec_fnma(a, b, c) OP(vfmsq)(c, a, b)
#define vec_abs OP(vabsq)
#define vec_sqrt OP(vsqrtq)
#define vec_floor OP(vrndmq)
#define vec_min OP(vminq)
#define vec_max OP(vmaxq)
#define vec_less OP(vcltq)
#define vec_at_most OP(vcleq)
#define vec_select OP(vbslq)
#define mask_and(a, b) ((a) & (b))

INLINE Vec vec_pack(unsigned bits, Vec v) {
    Vec packed = v;
    for (int to = 0; bits; bits &= bits - 1) packed[to++] = v[__builtin_ctz(bits)];
    return packed;
}

#ifndef VECTOR_OF_FLOATS
#define vec_from(a, b, first) ((first) == 1 ? vextq_f64(a, b, 1) : (b))

INLINE void vec_transpose(Vec rows[LANES]) {
    Vec firsts = vzip1q_f64(rows[0], rows[1]);
    rows[1] = vzip2q_f64(rows[0], rows[1]);
    rows[0] = firsts;
}
#endif
