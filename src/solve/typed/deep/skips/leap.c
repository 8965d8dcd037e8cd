#include "solve/typed/deep/skips/leap.h"

void unknowns_of_tracks(const DeepForm *form, Tracks tracks, Unknowns *unknowns) {
    for (int track = 0; track < form_tracks(form); track++)
        for (int k = 0; k < form->monomials.unknowns; k++)
            unknowns->of[track][k] =
                form->analytic ? tracks.of[track][k] : wide_complex_of_real(wide_part(tracks.of[track][k / 2], k % 2));
}

// The terms of a series that matter, in units of the largest.
typedef struct {
    int64_t unit; // an exponent
    int count;
    int terms[MOST_MONOMIALS];
    Complex values[MOST_MONOMIALS];
} SeriesTerms;

// Of the first so many.
static void find_terms(const Monomials *monomials, const WideComplex *series, const WideComplex *unknowns, int count,
                       SeriesTerms *found) {
    int64_t sizes[MOST_MONOMIALS], unit = 2 * WIDE_ZERO_EXPONENT;
    sizes[0] = 0;
    for (int term = 1; term < count; term++) {
        sizes[term] = sizes[monomials->parents[term]] + unknowns[monomials->factors[term]].exponent;
        unit = MAX(unit, sizes[term] + series[term].exponent);
    }
    found->unit = unit;
    found->count = 0;
    for (int term = 1; term < count; term++) {
        int64_t size = sizes[term] + series[term].exponent - unit;
        if (size < -ROUNDING_BITS - MOST_ORDER) continue;
        Complex value = complex_scaled((Complex){series[term].re, series[term].im}, size);
        for (int rest = term; rest; rest = monomials->parents[rest])
            value = complex_times(
                value, (Complex){unknowns[monomials->factors[rest]].re, unknowns[monomials->factors[rest]].im});
        found->terms[found->count] = term;
        found->values[found->count++] = value;
    }
}

static WideComplex sum_of(const SeriesTerms *terms) {
    Complex sum = {0, 0};
    for (int i = terms->count - 1; i >= 0; i--) sum = complex_add(sum, terms->values[i]);
    return wide_complex_scaled(sum.re, sum.im, terms->unit);
}

// The tracks but the offset, and the noise that the skip adds, which is an exponent.
static void follow_slopes(const DeepForm *form, const Skip *skip, const WideComplex *slopes, const Unknowns *unknowns,
                          Tracks tracks, int slot, int64_t noise) {
    for (int track = TRACK_ERROR; track < form_tracks(form); track++)
        tracks.of[track][slot] = wide_complex_dot(slopes, unknowns->of[track], form->monomials.unknowns, &(int64_t){0});
    tracks_add_noise(form, tracks, slot, (Wide){0.5, MAX(noise, skip->rounding.exponent)});
}

// The other tracks need only a few bits, which the linear terms give.
void leap_nearly_linear(const DeepForm *form, const Skip *skip, const Unknowns *unknowns, int64_t excess,
                        Tracks tracks) {
    const Monomials *monomials = &form->monomials;
    const WideComplex *offsets = unknowns->of[TRACK_OFFSET];
    int fall = (int)MIN(skip_bits_a_degree(form) - excess, ROUNDING_BITS), degree = 1;
    while (degree < monomials->order && degree * fall < ROUNDING_BITS) degree++;
    for (int slot = 0; slot < form->moving; slot++) {
        const WideComplex *series = skip_series(form, skip, slot);
        SeriesTerms terms;
        if (degree > 1) find_terms(monomials, series, offsets, monomials->below[degree + 1], &terms);
        tracks.of[TRACK_OFFSET][slot] =
            degree > 1 ? sum_of(&terms) : wide_complex_dot(series + 1, offsets, monomials->unknowns, &terms.unit);
        follow_slopes(form, skip, series + 1, unknowns, tracks, slot,
                      terms.unit - MIN(degree * fall, ROUNDING_BITS - 1 - (int)skip->lost_bits));
    }
}

int64_t leap_reach(const DeepForm *form, const Unknowns *unknowns, const WideComplex *values) {
    int64_t reach = NO_REACH;
    for (int k = 0; k < form->monomials.unknowns; k++)
        reach = MAX(reach, unknowns->of[TRACK_OFFSET][k].exponent + 1 - unknown_scale(form, values, k));
    return reach;
}

// A term's slope by an unknown is its power of that, times the term, over the unknown.
static void find_slopes(const Monomials *monomials, const WideComplex *series, const WideComplex *unknowns,
                        const SeriesTerms *terms, WideComplex *slopes) {
    for (int k = 0; k < monomials->unknowns; k++) {
        Complex sum = {0, 0};
        for (int i = 0; i < terms->count; i++) {
            int power = terms->terms[i] > monomials->unknowns ? monomials->powers[terms->terms[i]][k] : 0;
            sum = complex_add(sum, (Complex){terms->values[i].re * power, terms->values[i].im * power});
        }
        slopes[k] = series[1 + k];
        if (sum.re == 0 && sum.im == 0) continue;
        sum = complex_times(sum, complex_inverse((Complex){unknowns[k].re, unknowns[k].im}));
        slopes[k] =
            wide_complex_add(slopes[k], wide_complex_scaled(sum.re, sum.im, terms->unit - unknowns[k].exponent));
    }
}

// Where the rules would cancel, the series is taken as long as it is the better.
bool leap_curved(const DeepForm *form, const Skip *skip, const Unknowns *unknowns, int64_t reach, int bits,
                 Tracks tracks) {
    const Monomials *monomials = &form->monomials;
    int64_t inside = reach - skip->reach.smooth, noises[MOST_UNKNOWNS];
    bool is_better = skip->cancels && monomials->order * inside <= -ROUNDING_BITS;
    WideComplex offsets[MOST_UNKNOWNS], slopes[MOST_UNKNOWNS][MOST_UNKNOWNS];
    for (int slot = 0; slot < form->moving; slot++) {
        const WideComplex *series = skip_series(form, skip, slot);
        int64_t left_out = skip_spreads(form, skip)[slot].exponent + (monomials->order + 1) * inside;
        SeriesTerms terms;
        find_terms(monomials, series, unknowns->of[TRACK_OFFSET], monomials->count, &terms);
        if (left_out > MAX(terms.unit, skip->rounding.exponent) - bits && !is_better) return false;
        noises[slot] = MAX(left_out, terms.unit - (ROUNDING_BITS - 1));
        offsets[slot] = sum_of(&terms);
        find_slopes(monomials, series, unknowns->of[TRACK_OFFSET], &terms, slopes[slot]);
    }
    for (int slot = 0; slot < form->moving; slot++) {
        tracks.of[TRACK_OFFSET][slot] = offsets[slot];
        follow_slopes(form, skip, slopes[slot], unknowns, tracks, slot, noises[slot]);
    }
    return true;
}
