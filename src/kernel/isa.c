#include "kernel/isa.h"

const char *isa_name(Isa isa) {
    static const char *const names[ISA_KINDS] = {"auto", "scalar", "neon", "avx2", "avx512"};
    return names[isa];
}

bool isa_available(Isa isa) {
#if defined(__x86_64__)
    if (isa == ISA_AVX2) return __builtin_cpu_supports("fma") && __builtin_cpu_supports("avx2");
    if (isa == ISA_AVX512) return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
#elif defined(__aarch64__)
    if (isa == ISA_NEON) return true;
#endif
    return isa == ISA_AUTO || isa == ISA_SCALAR;
}

Isa isa_best(void) {
    Isa isa = ISA_KINDS - 1;
    while (!isa_available(isa)) isa--;
    return isa;
}
