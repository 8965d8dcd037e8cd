// Runs the transforms of kernel/fft.h, and keeps a plan for each size that has been asked for.
#pragma once

#include "base/sharing.h"
#include "base/team.h"
#include "kernel/kernels.h"

enum { FFT_MOST_DIGITS = 1 << 20 };

// Zeroed memory with the first two filled in is ready for use.
typedef struct {
    const FftKernels *kernels;
    int threads;            // at most
    struct KeptPlan *plans; // the latest first
    double *work;
    size_t work_room;
    Team *team;
    Sharing sharing;
} FftSquarer;

void fft_squarer_clear(FftSquarer *squarer);
// Gives the very digits that long multiplication would, for a count from fft_count, with any number of threads.
// False, with nothing changed, if round-off may have spoiled them or memory is short.
bool fft_square(FftSquarer *squarer, const DigitJob *job);
