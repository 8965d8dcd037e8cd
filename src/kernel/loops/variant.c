#include "kernel/loops/variant.h"

const Kernels VARIANT(kernels) = {VARIANT(escape_float),  VARIANT(escape_double),  VARIANT(smooth),   VARIANT(sweep),
                                  VARIANT(segment_float), VARIANT(segment_double), VARIANT(weigh),    VARIANT(laps),
                                  &VARIANT(digits),       &VARIANT(fft),           &VARIANT(bytecode)};
