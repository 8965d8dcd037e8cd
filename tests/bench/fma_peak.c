#include "fma_peak.h"

#include "kernel/vector/vector.h"

double VARIANT(fma_loop)(volatile double *opaque) {
    enum { CHAINS = 12, TURNS = 1 << 22 };
    Vec factor = vec_all(*opaque), sums[CHAINS];
    UNROLLED for (int i = 0; i < CHAINS; i++) sums[i] = vec_all(*opaque);
    for (int turn = 0; turn < TURNS; turn++) {
        UNROLLED for (int i = 0; i < CHAINS; i++) sums[i] = vec_fma(sums[i], factor, factor);
    }
    UNROLLED for (int i = 0; i < CHAINS; i++) *opaque = vec_most(sums[i]);
    return (double)TURNS * CHAINS * LANES;
}
