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

static double quantile(const Survey *survey, double share) {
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

// Even in the count near the base, and in its logarithm far above it, where counts soar toward a minibrot. The stride
// is a power of two and `turn` makes up for the base, so while the stride holds, a count keeps its colour as the base
// moves: colours stay on the fractal during a zoom.
static void fit_smooth(Mapping *mapping, const Survey *survey) {
    double low = quantile(survey, 0.02), spread = MAX(quantile(survey, 0.7) - low, LEAST_STRIDE);
    // Where counts lie close together far from zero, the view is of orderly layers, which bear more cycles.
    double richness = CLAMP(sqrt(low / spread / 8), 1, 2.8);
    double stride = rounded_in_ratio(MAX(spread / 2 / richness, LEAST_STRIDE), 1), knee = rounded_in_ratio(richness, 2);
    double strides = floor(low / stride * 4) / 4;
    mapping->base = (int64_t)(strides * stride);
    mapping->scale = (float)(stride * knee);
    mapping->turn = (float)fmod(1 + START + strides * CYCLES, 1);
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] = (float)(CYCLES * knee * asinh(knot_x(knot)));
}

// One cycle, of which every part covers an equal area.
static void fit_histogram(Mapping *mapping, const Survey *survey) {
    double low = quantile(survey, 0), spread = quantile(survey, 0.5) - low;
    mapping->base = (int64_t)floor(low);
    mapping->scale = (float)rounded_in_ratio(MAX(spread / 2, 0.25), 1);
    mapping->turn = 0;
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] = (float)share_below(survey, mapping_knot_count(mapping, knot));
}

void mapping_fit(Mapping *mapping, const Survey *survey, Coloring coloring) {
    if (coloring == COLORING_HISTOGRAM && survey->escaped > 0)
        fit_histogram(mapping, survey);
    else
        fit_smooth(mapping, survey);
}

void mapping_align(Mapping *mapping, const Mapping *shown, const Survey *survey, double density) {
    double middle = quantile(survey, 0.5);
    double turn = shown->turn + density * (mapping_curve(shown, middle) - mapping_curve(mapping, middle));
    mapping->turn = (float)(turn - floor(turn));
}

static double mix(double from, double to, double share) {
    return from + (to - from) * share;
}

void mapping_blend(Mapping *blend, const Mapping *from, const Mapping *to, double share) {
    if (share <= 0 || share >= 1) {
        *blend = share <= 0 ? *from : *to;
        return;
    }
    Mapping mixed = {.base = from->base + llround((double)(to->base - from->base) * share),
                     .scale = (float)exp2(mix(log2f(from->scale), log2f(to->scale), share))};
    // The shorter way round is judged at a count that is typical of the new view.
    double typical = (double)to->base + to->scale;
    double gap = to->turn + mapping_curve(to, typical) - from->turn - mapping_curve(from, typical);
    double turn = mix(from->turn, to->turn - round(gap), share);
    mixed.turn = (float)(turn - floor(turn));
    for (int knot = 0; knot < MAPPING_KNOTS; knot++) {
        double count = mapping_knot_count(&mixed, knot);
        mixed.curve[knot] = (float)mix(mapping_curve(from, count), mapping_curve(to, count), share);
    }
    *blend = mixed;
}

bool mapping_equal(const Mapping *a, const Mapping *b) {
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        if (a->curve[knot] != b->curve[knot]) return false;
    return a->base == b->base && a->scale == b->scale && a->turn == b->turn;
}
