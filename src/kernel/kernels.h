// The inner loops. Each is written once in loops/ and built for every instruction set, with one order of operations,
// so all variants that have a fused multiply-add agree bit for bit.
#pragma once

#include "kernel/bytecode.h"
#include "kernel/digits.h"
#include "kernel/escape.h"
#include "kernel/fft.h"
#include "kernel/isa.h"
#include "kernel/lap.h"
#include "kernel/sweep.h"
#include "kernel/texture.h"

typedef struct {
    EscapeKernel *escape_float, *escape_double;
    SmoothKernel *smooth;
    SweepKernel *sweep;
    SegmentKernel *segment_float, *segment_double;
    WeighKernel *weigh;
    LapKernel *laps;
    const DigitKernels *digits;
    const FftKernels *fft;
    const BytecodeKernels *bytecode;
} Kernels;

static inline uint64_t kernels_escape(const Kernels *kernels, const EscapeRule *rule, Batch *batch,
                                      EscapeScratch *scratch) {
    return (rule->in_floats ? kernels->escape_float : kernels->escape_double)(rule, batch, scratch);
}

// NULL if this build or this processor lacks the instruction set.
const Kernels *kernels_for(Isa isa);

// Subnormal numbers cost some x86 processors a hundred cycles each, and no kernel needs them. This has the calling
// thread treat them as zero, and returns the mode to restore.
typedef unsigned FloatMode;
FloatMode float_mode_flush(void);
void float_mode_restore(FloatMode mode);
