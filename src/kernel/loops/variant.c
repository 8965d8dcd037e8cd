#include "kernel/loops/variant.h"

const Kernels VARIANT(kernels) = {VARIANT(escape_float), VARIANT(escape_double), VARIANT(smooth),   VARIANT(sweep),
                                  &VARIANT(digits),      &VARIANT(fft),          &VARIANT(bytecode)};
