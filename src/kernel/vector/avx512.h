// See vector.h.
#pragma once

#include <immintrin.h>

#ifdef VECTOR_OF_FLOATS
typedef __m512 Vec;
typedef __m512_u LooseVec;
typedef __mmask16 Mask;
#define OP(name) _mm512_##name##_ps
#define COMPARE _mm512_cmp_ps_mask
#else
typedef __m512d Vec;
typedef __m512d_u LooseVec;
typedef __mmask8 Mask;
typedef uint64_t Bits __attribute__((vector_size(64)));
#define OP(name) _mm512_##name##_pd
#define COMPARE _mm512_cmp_pd_mask
#define mask_from_bits(bits) ((Mask)(bits))
#define vec_least _mm512_reduce_min_pd
#define vec_most _mm512_reduce_max_pd
#endif

enum { LANES = sizeof(Vec) / sizeof(Real), GROUP = 6 };

#define vec_all OP(set1)
#define vec_fma OP(fmadd)
#define vec_fnma OP(fnmadd)
#define vec_abs OP(abs)
#define vec_sqrt OP(sqrt)
#define vec_floor OP(floor)
#define vec_min OP(min)
#define vec_max OP(max)
#define vec_less(a, b) COMPARE(a, b, _CMP_LT_OQ)
#define vec_at_most(a, b) COMPARE(a, b, _CMP_LE_OQ)
#define vec_select(mask, a, b) OP(mask_blend)(mask, b, a)
#define vec_store_where(mask, to, v) OP(mask_storeu)(to, mask, v)
#define mask_and(a, b) ((Mask)((a) & (b)))
#define mask_bits(mask) ((unsigned)(mask))

// Merging into v itself avoids the zeroing form, which waits on its old destination on some processors.
INLINE Vec vec_pack(unsigned bits, Vec v) {
    return OP(mask_compress)(v, (Mask)bits, v);
}

#ifndef VECTOR_OF_FLOATS
INLINE Vec vec_from(Vec a, Vec b, int first) {
    if (first == 1) return (Vec)_mm512_alignr_epi64((__m512i)b, (__m512i)a, 1);
    return first == LANES ? b : _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7) + first, b);
}

INLINE void vec_transpose(Vec rows[LANES]) {
    Vec pairs[LANES], fours[LANES];
    UNROLLED for (int i = 0; i < 4; i++) {
        pairs[i] = _mm512_unpacklo_pd(rows[2 * i], rows[2 * i + 1]);
        pairs[i + 4] = _mm512_unpackhi_pd(rows[2 * i], rows[2 * i + 1]);
    }
    UNROLLED for (int i = 0; i < 4; i++) {
        fours[i] = _mm512_shuffle_f64x2(pairs[2 * i], pairs[2 * i + 1], 0x88);
        fours[i + 4] = _mm512_shuffle_f64x2(pairs[2 * i], pairs[2 * i + 1], 0xdd);
    }
    UNROLLED for (int i = 0; i < 4; i++) {
        rows[i] = _mm512_shuffle_f64x2(fours[2 * i], fours[2 * i + 1], 0x88);
        rows[i + 4] = _mm512_shuffle_f64x2(fours[2 * i], fours[2 * i + 1], 0xdd);
    }
}
#endif
