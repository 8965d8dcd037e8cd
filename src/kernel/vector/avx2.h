// See vector.h.
#pragma once

#include <immintrin.h>

#ifdef VECTOR_OF_FLOATS
typedef __m256 Vec;
typedef __m256_u LooseVec;
#define OP(name) _mm256_##name##_ps
#else
typedef __m256d Vec;
typedef __m256d_u LooseVec;
typedef uint64_t Bits __attribute__((vector_size(32)));
#define OP(name) _mm256_##name##_pd
#endif
typedef Vec Mask;

enum { LANES = sizeof(Vec) / sizeof(Real), GROUP = 6 };

#define vec_all OP(set1)
#define vec_fma OP(fmadd)
#define vec_fnma OP(fnmadd)
#define vec_abs(v) OP(andnot)(vec_all(-(Real)0), v)
#define vec_sqrt OP(sqrt)
#define vec_floor OP(floor)
#define vec_min OP(min)
#define vec_max OP(max)
#define vec_less(a, b) OP(cmp)(a, b, _CMP_LT_OQ)
#define vec_at_most(a, b) OP(cmp)(a, b, _CMP_LE_OQ)
#define vec_select(mask, a, b) OP(blendv)(b, a, mask)
#define mask_and OP(and)
#define mask_bits(mask) ((unsigned)OP(movemask)(mask))

// AVX2 has no instruction for this. The permutation is built as one hexadecimal digit for each 32-bit word.
INLINE Vec vec_pack(unsigned bits, Vec v) {
#ifdef VECTOR_OF_FLOATS
    static const uint32_t order_of_four[16] = {0, 0,    1,    0x10,  2,    0x20,  0x21,  0x210,
                                               3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    uint32_t order = order_of_four[bits & 15] | (order_of_four[bits >> 4] + 0x4444)
                                                    << 4 * __builtin_popcount(bits & 15);
#else
    static const uint32_t order_of_pairs[16] = {0,    0x10,   0x32,   0x3210,   0x54,   0x5410,   0x5432,   0x543210,
                                                0x76, 0x7610, 0x7632, 0x763210, 0x7654, 0x765410, 0x765432, 0x76543210};
    uint32_t order = order_of_pairs[bits];
#endif
    __m256i words = _mm256_srlv_epi32(_mm256_set1_epi32((int)order), _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28));
    return (Vec)_mm256_permutevar8x32_ps((__m256)v, words);
}

#ifndef VECTOR_OF_FLOATS
INLINE double vec_least(Vec v) {
    v = vec_min(v, _mm256_permute2f128_pd(v, v, 1));
    return vec_min(v, _mm256_permute_pd(v, 1))[0];
}

#define mask_from_bits(bits) ((Mask)_mm256_sllv_epi64(_mm256_set1_epi64x(bits), _mm256_setr_epi64x(63, 62, 61, 60)))
#define vec_most(v) (-vec_least(-(v)))

INLINE Vec vec_from(Vec a, Vec b, int first) {
    Vec middle = _mm256_permute2f128_pd(a, b, 0x21);
    if (first % 2) return first == 1 ? _mm256_shuffle_pd(a, middle, 5) : _mm256_shuffle_pd(middle, b, 5);
    return first == 2 ? middle : b;
}

INLINE void vec_transpose(Vec rows[LANES]) {
    Vec pairs[LANES];
    UNROLLED for (int i = 0; i < 2; i++) {
        pairs[i] = _mm256_unpacklo_pd(rows[2 * i], rows[2 * i + 1]);
        pairs[i + 2] = _mm256_unpackhi_pd(rows[2 * i], rows[2 * i + 1]);
    }
    UNROLLED for (int i = 0; i < 2; i++) {
        rows[i] = _mm256_permute2f128_pd(pairs[2 * i], pairs[2 * i + 1], 0x20);
        rows[i + 2] = _mm256_permute2f128_pd(pairs[2 * i], pairs[2 * i + 1], 0x31);
    }
}
#endif
