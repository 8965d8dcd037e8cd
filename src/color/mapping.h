// From a smooth count to a place on the palette. Counts run from 1 at home to millions at depth, so a location that
// brings no mapping gets one that is fitted to its survey.
//
// A count lies at x = (count - base) / scale, and the curve has knots on both sides of x = 0, evenly spread within each
// octave of 1 + |x|. The place on the palette, in cycles, is
//     turn + density * curve(x) + offset
// with straight lines between the knots, and the last knot's value past either end.
#pragma once

#include "color/coloring.h"
#include "render/renderer.h"

enum {
    MAPPING_BASE_KNOT = 56,
    MAPPING_KNOTS_PER_OCTAVE = 8,
    MAPPING_KNOT_STEP = (1 << 23) / MAPPING_KNOTS_PER_OCTAVE,
    MAPPING_SHARES = 1000,     // a location keeps a histogram's curve in these parts of 1
    MAPPING_HIGHEST_TABLE = 3, // a fitted one ends at 1, and an adapted one may go on
};

// The mapping that paints a view with this look and survey: its fixed rate, else its own, else the fit.
void mapping_choose(Mapping *mapping, const Look *look, const Survey *survey);
// A histogram has no use for a fixed rate.
bool look_has_fixed_rate(const Look *look);
// Gives the look the fixed rate that keeps this count's colour, and about the pace at which colours change there.
void look_fix_rate(Look *look, Transfer transfer, double count);
// Whether the look has a mapping, and one of the kind that its colouring needs.
bool look_has_mapping(const Look *look);

// All colourings that are not equalised get the same. The terms are rounded, so most small moves change nothing.
void mapping_fit(Mapping *mapping, const Survey *survey, Coloring coloring);
// What a zoom steers toward, for a survey in which some escaped: the fit without its rounding or its turn. A histogram
// is made to rise on past the counts in view, since those are what a dive meets next.
void mapping_aim(Mapping *mapping, const Survey *survey, Coloring coloring);
// Works out the curve from the knee.
void mapping_bend(Mapping *mapping);
// Rounds a table to what the location text holds.
void mapping_round_table(Mapping *mapping);
// `from` at share 0 and `to` at share 1; between them colours turn the shorter way round. `blend` may be either one.
void mapping_blend(Mapping *blend, const Mapping *from, const Mapping *to, double density, double share);

double transfer_count(Transfer transfer, double count);
// The smooth count below which this share of those that escaped lie.
double survey_quantile(const Survey *survey, double share);
// The curve's value at a smooth count.
double mapping_curve(const Mapping *mapping, double count);
// The smooth count at which a knot lies.
double mapping_knot_count(const Mapping *mapping, int knot);

// Where x lies among the knots, in fixed point. A float's bits are a logarithm with straight lines between octaves.
static inline int32_t mapping_knot_place(float x) {
    float size = 1 + fabsf(x);
    int32_t bits;
    memcpy(&bits, &size, sizeof bits);
    int32_t away = bits - 0x3f800000, place = MAPPING_BASE_KNOT * MAPPING_KNOT_STEP + (x < 0 ? -away : away);
    return CLAMP(place, 0, (MAPPING_KNOTS - 1) * MAPPING_KNOT_STEP - 1);
}
