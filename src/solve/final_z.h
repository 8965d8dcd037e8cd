// The z with which an orbit escapes.
#pragma once

#include "formula/step_value.h"
#include "kernel/batch.h"

// The batch may hold the z of the step before the last.
static inline Complex final_z(const Formula *formula, const Batch *batch, int i) {
    Complex z = {batch->x[i], batch->y[i]};
    if (batch->counts[i] < 0 || batch->ages[i] == 0) return z;
    z = step_without_c(formula->steps[phase_at(formula, batch->counts[i] - 1)], z);
    return complex_add(z, (Complex){batch->cx[i], batch->cy[i]});
}

// As CHANNEL_ANGLE has it. A z that is no number has none.
static inline double final_angle(int64_t count, Complex z) {
    double turns = count > 0 ? atan2(z.im, z.re) / (2 * M_PI) : 0;
    return isnan(turns) ? 0 : turns;
}
