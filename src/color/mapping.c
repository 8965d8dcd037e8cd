#include "color/mapping.h"

#include <stdlib.h>

// The palette turns CYCLES in a stride of counts. The least stride suits the whole set, and views with little in them.
#define CYCLES 0.34
#define LEAST_STRIDE 8.0
// The place of count 0, which puts the home view at the dark start of a palette.
#define START (-0.1)

static double knot_x(int knot) {
    int away = abs(knot - MAPPING_BASE_KNOT);
    double size = ldexp(1 + (double)(away % MAPPING_KNOTS_PER_OCTAVE) / MAPPING_KNOTS_PER_OCTAVE,
                        away / MAPPING_KNOTS_PER_OCTAVE);
    return copysign(size - 1, knot - MAPPING_BASE_KNOT);
}

double mapping_knot_count(const Mapping *mapping, int knot) {
    return (double)mapping->base + knot_x(knot) * mapping->scale;
}

double mapping_curve(const Mapping *mapping, double count) {
    int32_t place = mapping_knot_place((float)((count - (double)mapping->base) / mapping->scale));
    int knot = place / MAPPING_KNOT_STEP;
    double share = (double)(place % MAPPING_KNOT_STEP) / MAPPING_KNOT_STEP;
    return mapping->curve[knot] + (mapping->curve[knot + 1] - mapping->curve[knot]) * share;
}

double survey_quantile(const Survey *survey, double share) {
    return survey->escaped ? survey->smooth_counts[(int)(share * (survey->escaped - 1))] : 0;
}

// The share of the survey's counts that lie below `count`.
static double share_below(const Survey *survey, double count) {
    int low = 0, high = survey->escaped;
    while (low < high) {
        int middle = (low + high) / 2;
        if (survey->smooth_counts[middle] < count)
            low = middle + 1;
        else
            high = middle;
    }
    return (double)low / survey->escaped;
}

// The nearest power of 2^(1/steps).
static double rounded_in_ratio(double value, int steps) {
    return exp2(round(log2(value) * steps) / steps);
}

// Even in the count near the base, and in its logarithm far above it, where counts soar toward a minibrot.
void mapping_bend(Mapping *mapping) {
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] = (float)(CYCLES * mapping->knee * asinh(knot_x(knot)));
}

typedef struct {
    double low, stride, knee;
} Terms;

static Terms terms_for(const Survey *survey) {
    double low = survey_quantile(survey, 0.02), spread = MAX(survey_quantile(survey, 0.7) - low, LEAST_STRIDE);
    // Where counts lie close together far from zero, the view is of orderly layers, which bear more cycles.
    double richness = CLAMP(sqrt(low / spread / 8), 1, 2.8);
    return (Terms){low, MAX(spread / 2 / richness, LEAST_STRIDE), richness};
}

static void take_terms(Mapping *mapping, Terms terms, double turn) {
    *mapping = (Mapping){(int64_t)terms.low, (float)(terms.stride * terms.knee), (float)turn, .knee = terms.knee};
    mapping_bend(mapping);
}

// The stride is a power of two and `turn` makes up for the base, so while the stride holds, a count keeps its colour as
// the base moves.
static void fit_smooth(Mapping *mapping, const Survey *survey) {
    Terms terms = terms_for(survey);
    double stride = rounded_in_ratio(terms.stride, 1), strides = floor(terms.low / stride * 4) / 4;
    take_terms(mapping, (Terms){strides * stride, stride, rounded_in_ratio(terms.knee, 2)},
               fmod(1 + START + strides * CYCLES, 1));
}

// One cycle, of which every part covers an equal area.
static void fit_histogram(Mapping *mapping, const Survey *survey) {
    double low = survey_quantile(survey, 0), spread = survey_quantile(survey, 0.5) - low;
    mapping->base = (int64_t)floor(low);
    mapping->scale = (float)rounded_in_ratio(MAX(spread / 2, 0.25), 1);
    mapping->turn = 0;
    mapping->knee = 0;
    mapping->tabled = false;
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] = (float)share_below(survey, mapping_knot_count(mapping, knot));
}

void mapping_fit(Mapping *mapping, const Survey *survey, Coloring coloring) {
    if (coloring_traits[coloring].equalised && survey->escaped > 0)
        fit_histogram(mapping, survey);
    else
        fit_smooth(mapping, survey);
}

void mapping_aim(Mapping *mapping, const Survey *survey, Coloring coloring) {
    if (!coloring_traits[coloring].equalised) {
        take_terms(mapping, terms_for(survey), 0);
        return;
    }
    fit_histogram(mapping, survey);
    for (int knot = MAPPING_BASE_KNOT; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] = (float)(0.4 * mapping->curve[knot] + 0.25 * asinh(knot_x(knot)));
}

double transfer_count(Transfer transfer, double count) {
    count = MAX(count, 0);
    return transfer == TRANSFER_SQRT   ? sqrt(count)
           : transfer == TRANSFER_CBRT ? cbrt(count)
           : transfer == TRANSFER_LOG  ? log(MAX(count, 1))
                                       : count;
}

// The survey only puts the knots where the counts are, since floats cannot hold a million cycles finely enough.
static void fix_rate(Mapping *mapping, const Look *look, const Survey *survey) {
    fit_smooth(mapping, survey);
    double at_base = transfer_count(look->transfer, (double)mapping->base);
    mapping->turn = (float)fmod((float)look->density * at_base / look->rate, 1);
    mapping->knee = 0;
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] =
            (float)((transfer_count(look->transfer, mapping_knot_count(mapping, knot)) - at_base) / look->rate);
}

bool look_has_fixed_rate(const Look *look) {
    return look->rate > 0 && !coloring_traits[look->coloring].equalised;
}

static double place_in(const Look *look, double count) {
    if (look->rate > 0) return look->density * transfer_count(look->transfer, count) / look->rate;
    return look_has_mapping(look) ? look->mapping.turn + look->density * mapping_curve(&look->mapping, count) : 0;
}

void look_fix_rate(Look *look, Transfer transfer, double count) {
    double place = place_in(look, count), next = count + MAX(look->mapping.scale / 8, 1);
    double cycles = (place_in(look, next) - place) / look->density;
    double rate = (transfer_count(transfer, next) - transfer_count(transfer, count)) / MAX(cycles, 1e-12);
    look->rate = CLAMP(rate, LEAST_RATE, MOST_RATE);
    look->transfer = transfer;
    look->offset += place - place_in(look, count);
    look->offset -= floor(look->offset);
}

bool look_has_mapping(const Look *look) {
    return look->mapping.scale > 0 && (look->mapping.knee == 0) == coloring_traits[look->coloring].equalised;
}

void mapping_choose(Mapping *mapping, const Look *look, const Survey *survey) {
    if (look_has_fixed_rate(look))
        fix_rate(mapping, look, survey);
    else if (look_has_mapping(look))
        *mapping = look->mapping;
    else
        mapping_fit(mapping, survey, look->coloring);
}

void mapping_round_table(Mapping *mapping) {
    if (mapping->knee > 0) return;
    float at_base = mapping->curve[MAPPING_BASE_KNOT];
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] =
            roundf(CLAMP(mapping->curve[knot] - at_base, 0, MAPPING_HIGHEST_TABLE) * MAPPING_SHARES) / MAPPING_SHARES;
}

static double mix(double from, double to, double share) {
    return from + (to - from) * share;
}

void mapping_blend(Mapping *blend, const Mapping *from, const Mapping *to, double density, double share) {
    if (share <= 0 || share >= 1) {
        *blend = share <= 0 ? *from : *to;
        return;
    }
    Mapping mixed = {.base = from->base + llround((double)(to->base - from->base) * share),
                     .scale = (float)exp2(mix(log2f(from->scale), log2f(to->scale), share))};
    // The shorter way round is judged at a count that is typical of the new view.
    double typical = (double)to->base + to->scale;
    double gap = to->turn - from->turn + density * (mapping_curve(to, typical) - mapping_curve(from, typical));
    double turn = mix(from->turn, to->turn - round(gap), share);
    mixed.turn = (float)(turn - floor(turn));
    for (int knot = 0; knot < MAPPING_KNOTS; knot++) {
        double count = mapping_knot_count(&mixed, knot);
        mixed.curve[knot] = (float)mix(mapping_curve(from, count), mapping_curve(to, count), share);
    }
    *blend = mixed;
}
