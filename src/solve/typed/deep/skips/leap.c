#include "solve/typed/deep/skips/leap.h"

void unknowns_of_tracks(const DeepForm *form, Tracks tracks, Unknowns *unknowns) {
    for (int track = 0; track < form_tracks(form); track++)
        for (int k = 0; k < form->monomials.unknowns; k++)
            unknowns->of[track][k] =
                form->analytic ? tracks.of[track][k] : wide_complex_of_real(wide_part(tracks.of[track][k / 2], k % 2));
}

// The first so many, not in the normal form.
static void find_monomials(const Monomials *monomials, const WideComplex *unknowns, int count, WideComplex *values) {
    values[0] = (WideComplex){1, 0, 0};
    for (int term = 1; term < count; term++) {
        WideComplex a = values[monomials->parents[term]], b = unknowns[monomials->factors[term]];
        values[term] = (WideComplex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent};
    }
}

static void follow_slopes(const DeepForm *form, const WideComplex *slopes, const Unknowns *unknowns, Tracks tracks,
                          int slot) {
    for (int track = TRACK_ERROR; track < form_tracks(form); track++)
        tracks.of[track][slot] = wide_complex_dot(slopes, unknowns->of[track], form->monomials.unknowns, &(int64_t){0});
}

static void add_noise(const DeepForm *form, const Skip *skip, Tracks tracks, int slot, int64_t exponent) {
    tracks_add_noise(form, tracks, slot, (Wide){0.5, MAX(exponent, skip->rounding.exponent)});
}

// The other tracks need only a few bits, which the linear terms give.
void leap_nearly_linear(const DeepForm *form, const Skip *skip, const Unknowns *unknowns, int64_t excess,
                        Tracks tracks) {
    const Monomials *monomials = &form->monomials;
    int fall = (int)MIN(skip_bits_a_degree(form) - excess, ROUNDING_BITS);
    int degree = fall == ROUNDING_BITS ? 1 : MIN(monomials->order, 1 + ROUNDING_BITS / fall);
    int count = monomials->below[degree + 1];
    WideComplex values[MOST_MONOMIALS];
    const WideComplex *terms = degree > 1 ? values + 1 : unknowns->of[TRACK_OFFSET];
    if (degree > 1) find_monomials(monomials, unknowns->of[TRACK_OFFSET], count, values);
    for (int slot = 0; slot < form->moving; slot++) {
        const WideComplex *series = skip_series(form, skip, slot) + 1;
        int64_t top = 0;
        tracks.of[TRACK_OFFSET][slot] = wide_complex_dot(series, terms, count - 1, &top);
        follow_slopes(form, series, unknowns, tracks, slot);
        add_noise(form, skip, tracks, slot, top - MIN(monomials->order * fall, ROUNDING_BITS - 1));
    }
}

int64_t leap_reach(const DeepForm *form, const Unknowns *unknowns, const WideComplex *values) {
    int64_t reach = NO_REACH;
    for (int k = 0; k < form->monomials.unknowns; k++)
        reach = MAX(reach, unknowns->of[TRACK_OFFSET][k].exponent + 1 - unknown_scale(form, values, k));
    return reach;
}

static void find_slopes(const Monomials *monomials, const WideComplex *series, const WideComplex *values,
                        WideComplex *slopes) {
    int count = monomials->below[monomials->order];
    WideComplex lowered[MOST_MONOMIALS];
    for (int k = 0; k < monomials->unknowns; k++) {
        for (int p = 0; p < count; p++) {
            int term = monomials->products[p][1 + k], power = monomials->powers[term][k];
            lowered[p] = (WideComplex){series[term].re * power, series[term].im * power, series[term].exponent};
        }
        slopes[k] = wide_complex_dot(lowered, values, count, &(int64_t){0});
    }
}

// Where the rules would cancel, the series is taken as long as it is the better.
bool leap_curved(const DeepForm *form, const Skip *skip, const Unknowns *unknowns, int64_t reach, Tracks tracks) {
    const Monomials *monomials = &form->monomials;
    int64_t inside = reach - skip->reach.smooth, noises[MOST_UNKNOWNS];
    bool is_better = skip->cancels && monomials->order * inside <= -ROUNDING_BITS;
    WideComplex values[MOST_MONOMIALS], offsets[MOST_UNKNOWNS], slopes[MOST_UNKNOWNS];
    find_monomials(monomials, unknowns->of[TRACK_OFFSET], monomials->count, values);
    for (int slot = 0; slot < form->moving; slot++) {
        int64_t top = 0, left_out = skip_spreads(form, skip)[slot].exponent + (monomials->order + 1) * inside;
        offsets[slot] = wide_complex_dot(skip_series(form, skip, slot), values, monomials->count, &top);
        if (left_out > MAX(top, skip->rounding.exponent) - TRUNCATION_BITS && !is_better) return false;
        noises[slot] = MAX(left_out, top - (ROUNDING_BITS - 1));
    }
    for (int slot = 0; slot < form->moving; slot++) {
        tracks.of[TRACK_OFFSET][slot] = offsets[slot];
        find_slopes(monomials, skip_series(form, skip, slot), values, slopes);
        follow_slopes(form, slopes, unknowns, tracks, slot);
        add_noise(form, skip, tracks, slot, noises[slot]);
    }
    return true;
}
