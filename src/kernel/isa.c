#include "kernel/isa.h"

#include "kernel/kernels.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

const char *isa_name(Isa isa) {
    static const char *const names[ISA_KINDS] = {"auto", "scalar", "neon", "avx2", "avx512"};
    return names[isa];
}

// scripts/cmake/Kernels.cmake builds loops/ once for each of these.
extern const Kernels kernels_scalar, kernels_scalar_fma, kernels_neon, kernels_avx2, kernels_avx512;

const Kernels *kernels_for(Isa isa) {
#if defined(__x86_64__)
    bool fma = __builtin_cpu_supports("fma");
    if (isa == ISA_SCALAR && fma) return &kernels_scalar_fma;
    if (isa == ISA_AVX2 && fma && __builtin_cpu_supports("avx2")) return &kernels_avx2;
    if (isa == ISA_AVX512 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return &kernels_avx512;
#elif defined(__aarch64__)
    if (isa == ISA_NEON) return &kernels_neon;
#endif
    return isa == ISA_SCALAR ? &kernels_scalar : NULL;
}

bool isa_available(Isa isa) {
    return isa == ISA_AUTO || kernels_for(isa);
}

Isa isa_best(void) {
    Isa isa = ISA_KINDS - 1;
    while (!isa_available(isa)) isa--;
    return isa;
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
