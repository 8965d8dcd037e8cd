// The processor's limit, for each instruction set.
#pragma once

// Runs independent fused multiply-adds on doubles for some milliseconds, and returns how many, counting each lane.
typedef double FmaLoop(volatile double *opaque);

FmaLoop fma_loop_scalar, fma_loop_scalar_fma, fma_loop_neon, fma_loop_avx2, fma_loop_avx512;
