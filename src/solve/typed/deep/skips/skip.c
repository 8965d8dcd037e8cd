#include "solve/typed/deep/skips/skip.h"

// Cauchy's bound is far above the truth, so it need not be as low.
enum { CAUCHY_BITS = TRUNCATION_BITS - 6 };
// Skips whose linear terms would lose more do not merge.
enum { MOST_LOST_BITS = 20 };

size_t skip_size(const DeepForm *form) {
    size_t reals = (size_t)form->monomials.unknowns + (size_t)form->moving;
    size_t numbers = 2 * (size_t)form->carried + (size_t)form->moving * (size_t)form->monomials.count;
    return sizeof(Skip) + reals * sizeof(Wide) + numbers * sizeof(WideComplex);
}

static double bits_of_size(WideComplex a) {
    return wide_log2(wide_complex_norm(a)) / 2;
}

// By how many bits the weights must rise for each degree to be far enough below the linear terms of its own slots.
static double excess_curvature(const DeepForm *form, const WideComplex *series, const double *weights) {
    const Monomials *monomials = &form->monomials;
    int parts = form_unknowns_a_slot(form);
    double linear[MOST_UNKNOWNS], sizes[MOST_MONOMIALS] = {0}, largest[MOST_MONOMIALS] = {-INFINITY}, excess = 0;
    for (int k = 0; k < monomials->unknowns; k++) linear[k] = bits_of_size(series[1 + k]) - weights[k];
    for (int term = 1; term < monomials->count; term++) {
        int parent = monomials->parents[term], k = monomials->factors[term], first = k - k % parts;
        sizes[term] = sizes[parent] - weights[k];
        largest[term] = MAX(largest[parent], MAX(linear[first], linear[first + parts - 1]));
        if (!parent || wide_complex_is_zero(series[term])) continue;
        double over = (bits_of_size(series[term]) + sizes[term] - largest[term]) / (monomials->degrees[term] - 1);
        excess = MAX(excess, over + skip_bits_a_degree(form));
    }
    return excess;
}

static void keep_nearly_linear(const DeepForm *form, Skip *skip) {
    const double hopeless = -0.001 * WIDE_ZERO_EXPONENT;
    Wide *weights = skip_weights(skip);
    double bits[MOST_UNKNOWNS], excess = 0;
    for (int k = 0; k < form->monomials.unknowns; k++) bits[k] = wide_log2(weights[k]);
    for (int slot = 0; slot < form->moving; slot++) {
        double own = excess_curvature(form, skip_series(form, skip, slot), bits);
        excess = MAX(excess, own);
    }
    skip->merges = excess < hopeless;
    Wide factor = skip->merges && excess > 0 ? wide_exp2(excess) : wide_from(1);
    for (int k = 0; k < form->monomials.unknowns; k++) weights[k] = wide_mul(weights[k], factor);
}

// The reach within which the terms past the order are small, by Cauchy's bound. A step that is flat to that order has
// none.
static double reach_of_series(const DeepForm *form, const Skip *skip, const WideComplex *before) {
    double reach = skip->reach.smooth;
    bool follows_state = !form->moving;
    for (int slot = 0; slot < form->moving; slot++) {
        Wide linear = WIDE_ZERO, spread = skip_spreads(form, skip)[slot];
        for (int k = 0; k < form->monomials.unknowns; k++) {
            Wide slope = wide_complex_abs(skip_series(form, skip, slot)[1 + k]);
            linear = wide_add(linear, wide_shifted(slope, skip->reach.smooth + unknown_scale(form, before, k)));
            follows_state |= slope.mantissa != 0 && k < form->moving * form_unknowns_a_slot(form);
        }
        if (spread.mantissa == 0) continue;
        if (linear.mantissa == 0) return NO_REACH;
        double below = (CAUCHY_BITS + wide_log2(wide_div(spread, linear))) / form->monomials.order;
        reach = MIN(reach, skip->reach.smooth - below);
    }
    return follows_state ? reach : NO_REACH;
}

static void weigh_step(const DeepForm *form, Skip *skip, const WideComplex *before) {
    double reach = reach_of_series(form, skip, before);
    if (reach <= NO_REACH) return;
    Wide weight = wide_exp2(-MIN(reach, skip->reach.decided - log2(2 * MAX(form->monomials.unknowns, 1))));
    for (int k = 0; k < form->monomials.unknowns; k++)
        skip_weights(skip)[k] = wide_shifted(weight, -unknown_scale(form, before, k));
    keep_nearly_linear(form, skip);
}

static bool series_are_finite(const DeepForm *form, const Skip *skip) {
    for (int i = 0; i < form->moving * form->monomials.count; i++)
        if (wide_complex_is_lost(skip_series(form, skip, 0)[i])) return false;
    return true;
}

void skip_of_step(Skip *skip, const TakenStep *taken) {
    const DeepForm *form = taken->step->form;
    long bits = taken->taylor->bits;
    int64_t scale = 0;
    for (int slot = 0; slot < form->moving; slot++)
        scale = MAX(scale, MAX(slot_scale(taken->before[slot]), slot_scale(skip_landing(form, skip)[slot])));
    *skip = (Skip){.rounding = {0.5, scale + 4 - bits}, .ends = taken->ended, .reach = {NO_REACH, NO_REACH}};
    if (form->monomials.order) skip->reach = balls_find_reach(taken->step, taken->balls, (int)-bits);
    if (skip->reach.decided == NO_REACH || skip->ends) return;
    for (int slot = 0; slot < form->moving; slot++)
        skip_spreads(form, skip)[slot] = taken->balls[form_variable(form, slot)->next].radius;
    skip->cancels = taylor_expand(taken->taylor, taken->step, taken->orbit, skip_series(form, skip, 0));
    if (series_are_finite(form, skip))
        weigh_step(form, skip, taken->before);
    else
        skip->reach.decided = NO_REACH;
}

// A term of the series that the skip gives one of the next one's unknowns. The pixel's stay as they are.
static WideComplex unknown_after(const DeepForm *form, const Skip *skip, int unknown, int term) {
    int slot = unknown / form_unknowns_a_slot(form);
    if (slot == form->moving) return term == 1 + unknown ? WIDE_COMPLEX_ONE : WIDE_COMPLEX_ZERO;
    WideComplex coefficient = skip_series(form, skip, slot)[term];
    return form->analytic ? coefficient : wide_complex_of_real(wide_part(coefficient, unknown % 2));
}

// Row t has the term t of each monomial of the unknowns after the skip.
static void expand_monomials(const DeepForm *form, const Skip *skip, WideComplex *rows) {
    const Monomials *monomials = &form->monomials;
    int count = monomials->count;
    for (int i = 0; i < count * count; i++) rows[i] = WIDE_COMPLEX_ZERO;
    for (int k = 0; k < monomials->unknowns; k++)
        for (int term = 1; term < count; term++) rows[term * count + 1 + k] = unknown_after(form, skip, k, term);
    for (int power = monomials->below[2]; power < count; power++) {
        int parent = monomials->parents[power], factor = 1 + monomials->factors[power];
        for (int p = monomials->below[monomials->degrees[parent]]; p < monomials->below[monomials->order]; p++) {
            WideComplex left = rows[p * count + parent];
            int end = wide_complex_is_zero(left) ? 0 : monomials->below[monomials->order - monomials->degrees[p] + 1];
            for (int q = 1; q < end; q++) {
                WideComplex right = rows[q * count + factor], *sum = &rows[monomials->products[p][q] * count + power];
                if (!wide_complex_is_zero(right)) *sum = wide_complex_add(*sum, wide_complex_mul(left, right));
            }
        }
    }
}

static Wide largest_gain(const DeepForm *form, const Skip *skip) {
    Wide gain = WIDE_ZERO;
    for (int slot = 0; slot < form->moving; slot++)
        for (int k = 0; k < form->moving * form_unknowns_a_slot(form); k++)
            gain = wide_max(gain, wide_complex_abs(skip_series(form, skip, slot)[1 + k]));
    return gain;
}

// With several unknowns the second skip may magnify a direction that the first hardly takes, and with it the first's
// rounding. `rows` are those of expand_monomials.
static double bits_cancelled(const DeepForm *form, const Skip *merged, const Skip *second, const WideComplex *rows) {
    int unknowns = form->monomials.unknowns;
    double most = 0;
    for (int k = 0; k < unknowns; k++) {
        Wide terms = WIDE_ZERO, sums = WIDE_ZERO;
        for (int slot = 0; slot < form->moving; slot++) {
            sums = wide_max(sums, wide_complex_abs(skip_series(form, merged, slot)[1 + k]));
            for (int j = 0; j < unknowns; j++)
                terms =
                    wide_max(terms, wide_complex_abs(wide_complex_mul(skip_series(form, second, slot)[1 + j],
                                                                      rows[(1 + k) * form->monomials.count + 1 + j])));
        }
        most = MAX(most, wide_log2(terms) - wide_log2(sums));
    }
    return most;
}

void skip_merge(const DeepForm *form, Skip *merged, const Skip *first, const Skip *second, WideComplex *scratch) {
    const Monomials *monomials = &form->monomials;
    int count = monomials->count;
    *merged = (Skip){.reach = {NO_REACH, NO_REACH}};
    if (!first->merges || !second->merges) return;
    merged->rounding = wide_add(second->rounding, wide_mul(first->rounding, largest_gain(form, second)));
    memcpy(skip_landing(form, merged), skip_landing(form, second), 2 * (size_t)form->carried * sizeof(WideComplex));
    expand_monomials(form, first, scratch);
    for (int slot = 0; slot < form->moving; slot++)
        for (int term = 0; term < count; term++)
            skip_series(form, merged, slot)[term] =
                wide_complex_dot(skip_series(form, second, slot), scratch + term * count,
                                 monomials->below[monomials->degrees[term] + 1], &(int64_t){0});
    for (int k = 0; k < monomials->unknowns; k++) {
        Wide weight = WIDE_ZERO;
        for (int j = 0; j < monomials->unknowns; j++)
            weight =
                wide_add(weight, wide_mul(skip_weights(second)[j], wide_complex_abs(scratch[(1 + k) * count + 1 + j])));
        skip_weights(merged)[k] = wide_max(skip_weights(first)[k], weight);
    }
    merged->lost_bits = MAX(first->lost_bits, second->lost_bits) + bits_cancelled(form, merged, second, scratch);
    if (merged->lost_bits <= MOST_LOST_BITS) keep_nearly_linear(form, merged);
}
