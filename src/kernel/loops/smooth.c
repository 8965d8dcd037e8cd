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

// In a hybrid a lane waits until the step that it takes next comes round.
INLINE Mask lanes_in_phase(Mask lanes, Vec phases, int phase) {
    return mask_and(lanes, vec_less(vec_abs(phases - phase), vec_all(0.5)));
}

// Returns |z|^2 once it is far, and adds the steps that took.
INLINE Vec run_far(const Formula *formula, const Batch *batch, int at, Mask escaped, Vec *steps, Vec *phases,
                   bool hybrid) {
    Vec x = vec_load(batch->x + at), y = vec_load(batch->y + at), norm = vec_norm(x, y);
    Mask near = mask_and(escaped, vec_less(norm, vec_all(far_norm)));
    for (int extra = 0, phase = 0; extra < MOST_EXTRA_STEPS && mask_bits(near); extra++) {
        Mask moving = hybrid ? lanes_in_phase(near, *phases, phase) : near;
        Vec next_x = x, next_y = y;
        take_step(formula->steps[phase], &next_x, &next_y, vec_load(batch->cx + at), vec_load(batch->cy + at));
        x = hybrid ? vec_select(moving, next_x, x) : next_x;
        y = hybrid ? vec_select(moving, next_y, y) : next_y;
        if (hybrid) phase = phase_after(formula, phase);
        *phases = vec_select(moving, vec_all(phase), *phases);
        norm = vec_select(moving, vec_norm(x, y), norm);
        *steps = vec_select(moving, *steps + 1, *steps);
        near = mask_and(near, vec_less(norm, vec_all(far_norm)));
    }
    return vec_select(vec_less(norm, vec_all(largest_norm)), vec_max(norm, vec_all(4)), vec_all(largest_norm));
}

// The same, with the steps counted as so many of the mean power.
static Vec run_hybrid_far(const Formula *formula, const double *leads, const Batch *batch, int at, Mask escaped,
                          Vec *steps) {
    double lanes[LANES] = {0};
    FOR_EACH_LANE(lane, mask_bits(escaped))
    lanes[lane] = phase_at(formula, batch->counts[at + lane] + (int64_t)batch->ages[at + lane]);
    Vec phases = vec_load(lanes), norm = run_far(formula, batch, at, escaped, steps, &phases, true);
    for (int phase = 0; phase < formula->count; phase++)
        *steps = vec_select(lanes_in_phase(escaped, phases, phase), *steps + leads[phase], *steps);
    return norm;
}

void VARIANT(smooth)(const Formula *formula, double radius, const Batch *batch, double *fractions) {
    double per_doubling = 1 / log2(formula_mean_power(formula)), at_radius = 1 + log2(2 * log2(radius)) * per_doubling;
    double leads[MOST_FORMULA_STEPS];
    for (int phase = 0; phase < formula->count; phase++) leads[phase] = formula_lead(formula, phase);
    for (int i = 0; i < batch->size; i++) fractions[i] = batch->counts[i] > 0 ? batch->ages[i] : 1;
    for (int at = 0; at < batch->size; at += LANES) {
        Vec steps = vec_load(fractions + at), phases = vec_all(0);
        Mask escaped = mask_and(first_lanes(batch->size - at), vec_less(steps, vec_all(1)));
        Vec norm = formula->count == 1 ? run_far(formula, batch, at, escaped, &steps, &phases, false)
                                       : run_hybrid_far(formula, leads, batch, at, escaped, &steps);
        Vec fraction = vec_fnma(vec_log2(vec_log2(norm)), vec_all(per_doubling), steps + at_radius);
        vec_store(fractions + at, vec_select(escaped, fraction, vec_all(0)));
    }
}
