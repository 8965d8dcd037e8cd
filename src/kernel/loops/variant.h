// What one build of this folder defines.
#pragma once

#include "kernel/kernels.h"
#include "kernel/vector/vector.h"

EscapeKernel VARIANT(escape_float), VARIANT(escape_double);
SmoothKernel VARIANT(smooth);
SweepKernel VARIANT(sweep);
SegmentKernel VARIANT(segment_float), VARIANT(segment_double);
WeighKernel VARIANT(weigh);
LapKernel VARIANT(laps);
extern const DigitKernels VARIANT(digits);
extern const FftKernels VARIANT(fft);
extern const BytecodeKernels VARIANT(bytecode);
