// One mapping for a whole zoom, so that a count has the same colour in every frame. Zooming in leaves low counts
// behind, so each view's own mapping is used for the counts that the next deeper view has lost.
#pragma once

#include "color/mapping.h"

typedef struct {
    double count, curve;
} CurvePoint;

// A zeroed ZoomColors is empty. End it with zoom_colors_clear.
typedef struct {
    CurvePoint *points; // by falling count, with straight lines between
    int64_t length, room;
    double turn;
    double kept; // from this value up, the curve is the deepest view's own
    double rate; // unless 0, the curve is this fixed rate's and has no points
    Transfer transfer;
} ZoomColors;

// Starts with a mapping that was not fitted to the deepest view, and keeps its colours from that view's least count up.
bool zoom_colors_begin(ZoomColors *colors, const Mapping *mapping, double least_count, Error *error);
// Adds the mapping of the next wider view. The first one added keeps its colours from its base up.
bool zoom_colors_extend(ZoomColors *colors, const Mapping *mapping, Error *error);
// Adds the widest view's.
bool zoom_colors_finish(ZoomColors *colors, const Mapping *mapping, Error *error);
// Stretches a finished curve that is longer than `least_cycles`, to give the widest view its own colours too, or as
// nearly as a short curve allows.
void zoom_colors_meet(ZoomColors *colors, const Mapping *mapping, double density, double least_cycles);
// The curve's value at a smooth count. `near` is where to look first: start it at 0, and keep it for the next count.
double zoom_colors_curve(const ZoomColors *colors, double count, int64_t *near);
void zoom_colors_clear(ZoomColors *colors);
