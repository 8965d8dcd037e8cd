// From a smooth count to a place on the palette. Counts run from 1 at home to millions at depth, so the mapping is
// fitted to the view. It depends on nothing but the view's survey, and most small moves leave it as it was.
#pragma once

#include "render/renderer.h"

enum {
    MAPPING_KNOTS = 256,
    MAPPING_BASE_KNOT = 56,
    MAPPING_KNOTS_PER_OCTAVE = 8,
    MAPPING_KNOT_STEP = (1 << 23) / MAPPING_KNOTS_PER_OCTAVE,
};

// Plain data. A count lies at x = (count - base) / scale, and the curve has knots on both sides of x = 0, evenly
// spread within each octave of 1 + |x|. The place on the palette, in cycles, is
//     turn + density * curve(x) + offset
// with straight lines between the knots, and the last knot's value past either end.
typedef struct {
    int64_t base;
    float scale;
    float turn;
    float curve[MAPPING_KNOTS];
} Mapping;

// The mapping for a view with this survey. Only COLORING_HISTOGRAM differs from the other colourings.
void mapping_fit(Mapping *mapping, const Survey *survey, Coloring coloring);
// Turns a mapping fitted to the survey so that the view's middle count keeps the colour it has in `shown`. This is for
// a view in motion, whose colours would otherwise turn at every change of fit; the result depends on the way there.
void mapping_align(Mapping *mapping, const Mapping *shown, const Survey *survey, double density);
// `from` at share 0 and `to` at share 1; between them colours turn the shorter way round. `blend` may be either one.
void mapping_blend(Mapping *blend, const Mapping *from, const Mapping *to, double share);
bool mapping_equal(const Mapping *a, const Mapping *b);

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
