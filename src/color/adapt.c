#include "color/adapt.h"

#include <stdlib.h>

#include "base/order.h"
#include "color/painter.h"

enum { PROBES = 96, HALVINGS = 10 };
// How far the median pixel and the mean one may move in an octave, in summed sRGB levels.
#define MEDIAN_AN_OCTAVE 44.0
#define MEAN_AN_OCTAVE 72.0
// A dive leaves the bend of the curve behind faster than it can follow, which would flatten the picture. So the number
// of cycles in view catches up this much faster than the bend, as far as the steepest knee allows.
#define HASTE 4.0
#define MOST_KNEE 8.0
// A mapping is left alone while its places differ from the fit's by less than this share of their spread.
#define TOLERANCE 0.22

// Counts that stand for equal areas of the picture, and their places under the mapping that is being adapted.
typedef struct {
    Painter painter;
    double counts[PROBES], places[PROBES];
} Probes;

static double place_of(const Probes *probes, const Mapping *mapping, int probe) {
    return mapping->turn + probes->painter.density * mapping_curve(mapping, probes->counts[probe]);
}

// The mean distance of the values from their median, which it leaves in `median`.
static double deviation(double values[PROBES], double *median) {
    qsort(values, PROBES, sizeof *values, by_leading_double);
    *median = values[PROBES / 2];
    double sum = 0;
    for (int probe = 0; probe < PROBES; probe++) sum += fabs(values[probe] - *median);
    return sum / PROBES;
}

// Turns the mapping to lie as near the old places as it can, and returns how near that is.
static double align(Mapping *mapping, const Probes *probes) {
    double gaps[PROBES], gap = 0;
    for (int probe = 0; probe < PROBES; probe++) gaps[probe] = probes->places[probe] - place_of(probes, mapping, probe);
    double misfit = deviation(gaps, &gap), turn = round((mapping->turn + gap) * 1e4) / 1e4;
    mapping->turn = (float)(turn - floor(turn));
    return misfit;
}

static double spread_of(const Mapping *mapping, const Probes *probes) {
    double places[PROBES];
    for (int probe = 0; probe < PROBES; probe++) places[probe] = place_of(probes, mapping, probe);
    return deviation(places, &(double){0});
}

static const uint8_t *levels_at(const Painter *painter, double place) {
    place += painter->turn - painter->mapping.turn; // the look's offset
    return painter->levels[(int)((place - floor(place)) * PALETTE_SIZE) % PALETTE_SIZE];
}

static bool is_gentle(const Mapping *mapping, const Probes *probes, double octaves) {
    int sum = 0, calm = 0;
    for (int probe = 0; probe < PROBES; probe++) {
        const uint8_t *old = levels_at(&probes->painter, probes->places[probe]),
                      *now = levels_at(&probes->painter, place_of(probes, mapping, probe));
        int change = abs(now[0] - old[0]) + abs(now[1] - old[1]) + abs(now[2] - old[2]);
        sum += change;
        calm += change <= MEDIAN_AN_OCTAVE * octaves;
    }
    return 2 * calm > PROBES && sum <= MEAN_AN_OCTAVE * octaves * PROBES;
}

// By how much the step's curve should be steepened.
static double gain_for(const Mapping *step, const Mapping *fit, const Probes *probes, double share) {
    double old = spread_of(&probes->painter.mapping, probes);
    return (old + (spread_of(fit, probes) - old) * MIN(HASTE * share, 1)) / MAX(spread_of(step, probes), 1e-9);
}

static void step_terms(Mapping *step, const Mapping *fit, const Probes *probes, double share) {
    const Mapping *from = &probes->painter.mapping;
    step->base = from->base + llround((double)(fit->base - from->base) * share);
    step->scale = (float)(round(from->scale * pow(fit->scale / from->scale, share) * 100) / 100);
    double knee = fit->knee * gain_for(step, fit, probes, share);
    step->knee = round(CLAMP(knee, 0.1, MAX(MOST_KNEE, from->knee)) * 1000) / 1000;
    mapping_bend(step);
}

static void step_table(Mapping *step, const Mapping *fit, const Probes *probes, double share) {
    for (int knot = 0; knot < MAPPING_KNOTS; knot++) {
        double old = mapping_curve(&probes->painter.mapping, mapping_knot_count(fit, knot));
        step->curve[knot] = (float)(old + (fit->curve[knot] - old) * share);
    }
    float gain = (float)gain_for(step, fit, probes, share);
    for (int knot = 0; knot < MAPPING_KNOTS; knot++) step->curve[knot] *= gain;
    mapping_round_table(step);
}

void mapping_adapt(Mapping *adapted, const Location *view, const Survey *survey, double octaves) {
    *adapted = view->look.mapping;
    if (octaves == 0 || survey->escaped == 0) return;
    Probes probes;
    painter_init(&probes.painter, view, adapted);
    for (int probe = 0; probe < PROBES; probe++) {
        probes.counts[probe] = survey_quantile(survey, (probe + 0.5) / PROBES);
        probes.places[probe] = place_of(&probes, adapted, probe);
    }
    Mapping fit, step;
    mapping_aim(&fit, survey, view->look.coloring);
    if (align(&fit, &probes) <= TOLERANCE * spread_of(&fit, &probes)) return;
    double allowed = 0, refused = 1, share = 1;
    for (int trial = 0; trial <= HALVINGS && allowed < 1; trial++, share = (allowed + refused) / 2) {
        step = fit;
        (fit.knee > 0 ? step_terms : step_table)(&step, &fit, &probes, share);
        align(&step, &probes);
        bool gentle = is_gentle(&step, &probes, fabs(octaves));
        *(gentle ? &allowed : &refused) = share;
        if (gentle) *adapted = step;
    }
}
