#include "kernel/kernels.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

// scripts/cmake/Kernels.cmake builds loops/ once for each of these.
extern const Kernels kernels_scalar, kernels_scalar_fma, kernels_neon, kernels_avx2, kernels_avx512;

const Kernels *kernels_for(Isa isa) {
    if (!isa_available(isa)) return NULL;
#if defined(__x86_64__)
    if (isa == ISA_SCALAR && __builtin_cpu_supports("fma")) return &kernels_scalar_fma;
    if (isa == ISA_AVX2) return &kernels_avx2;
    if (isa == ISA_AVX512) return &kernels_avx512;
#elif defined(__aarch64__)
    if (isa == ISA_NEON) return &kernels_neon;
#endif
    return isa == ISA_SCALAR ? &kernels_scalar : NULL;
}

#if defined(__x86_64__)
FloatMode float_mode_flush(void) {
    enum { FLUSH_RESULTS = 0x8000, FLUSH_INPUTS = 0x40 };
    FloatMode before = _mm_getcsr();
    _mm_setcsr(before | FLUSH_RESULTS | FLUSH_INPUTS);
    return before;
}

void float_mode_restore(FloatMode mode) {
    _mm_setcsr(mode);
}
#else
// Other processors take subnormals at full speed.
FloatMode float_mode_flush(void) {
    return 0;
}

void float_mode_restore(FloatMode mode) {
    (void)mode;
}
#endif
