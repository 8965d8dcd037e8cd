// Runs the transforms of kernel/fft.h, and keeps a plan for each size that has been asked for.
#pragma once

#include "kernel/kernels.h"

enum { FFT_MOST_DIGITS = 1 << 20 };

// Zeroed memory with the kernels filled in is ready for use.
typedef struct {
    const FftKernels *kernels;
    struct KeptPlan *plans; // the latest first
    double *blocks;
    size_t block_room;
    void *block_memory;
} FftSquarer;

void fft_squarer_clear(FftSquarer *squarer);
// The first `count` columns of the square of as many digits, exactly. The count is one from fft_count.
// False if round-off may have spoiled them, or memory is short.
bool fft_square(FftSquarer *squarer, Digits columns, Digits from, int count);
