// The smooth count. Orbits run on to a radius at which c no longer matters, so it has no seam between bands.
#include <math.h>

#include "kernel/loops/step.h"
#include "kernel/loops/variant.h"
#include "kernel/vector/exponent.h"

enum { MOST_EXTRA_STEPS = 64 };
static const double far_norm = 0x1p32, largest_norm = 0x1p1000;

// For a normal x, to about 1e-11: the series of atanh, about a mantissa between 0.7 and 1.4.
INLINE Vec vec_log2(Vec x) {
    Vec exponent = vec_exponent(x * M_SQRT1_2), mantissa = x * vec_power_of_two(-exponent);
    Vec ratio = (mantissa - 1) / (mantissa + 1), square = ratio * ratio, sum = vec_all(1.0 / 13);
    UNROLLED for (int odd = 11; odd > 0; odd -= 2) sum = vec_fma(sum, square, vec_all(1.0 / odd));
    return vec_fma(sum, ratio * (2 / M_LN2), exponent);
}

// Returns |z|^2 once it is far, and adds the steps that took.
INLINE Vec run_far(Formula formula, const Batch *batch, int at, Mask escaped, Vec *steps) {
    Vec x = vec_load(batch->x + at), y = vec_load(batch->y + at), norm = vec_norm(x, y);
    Mask near = mask_and(escaped, vec_less(norm, vec_all(far_norm)));
    for (int extra = 0; extra < MOST_EXTRA_STEPS && mask_bits(near); extra++) {
        step(formula, &x, &y, vec_load(batch->cx + at), vec_load(batch->cy + at));
        norm = vec_select(near, vec_norm(x, y), norm);
        *steps = vec_select(near, *steps + 1, *steps);
        near = mask_and(near, vec_less(norm, vec_all(far_norm)));
    }
    return vec_select(vec_less(norm, vec_all(largest_norm)), vec_max(norm, vec_all(4)), vec_all(largest_norm));
}

void VARIANT(smooth)(Formula formula, double radius, Batch *batch) {
    double per_doubling = 1 / log2(formula.power), at_radius = 1 + log2(2 * log2(radius)) * per_doubling;
    for (int i = 0; i < batch->size; i++) batch->fractions[i] = batch->counts[i] > 0 ? batch->fractions[i] : 1;
    for (int at = 0; at < batch->size; at += LANES) {
        Vec steps = vec_load(batch->fractions + at);
        Mask escaped = mask_and(first_lanes(batch->size - at), vec_less(steps, vec_all(1)));
        Vec norm = run_far(formula, batch, at, escaped, &steps);
        Vec fraction = vec_fnma(vec_log2(vec_log2(norm)), vec_all(per_doubling), steps + at_radius);
        vec_store(batch->fractions + at, vec_select(escaped, fraction, vec_all(0)));
    }
}
