// The colours of a tour. Each stop has its own, and from there up to the widest view of a leg a count keeps its colour,
// as in color/zoom_colors.h. Near that view, where both stops' curves are about the same, one fades into the other.
#pragma once

#include "color/painter.h"
#include "color/zoom_colors.h"
#include "video/storyboard.h"

typedef struct {
    ZoomColors curves[2]; // from the first stop and from the second
    double densities[2];  // of their painters
    double whole_cycles;  // by which the second is ahead
    double fade_from, fade_to;
    bool as_stated; // each view on the way has these colours by its own settings
} LegColors;

// A zeroed one is empty.
typedef struct {
    const Route *route;
    LegColors *legs;
    bool borrows; // a stop has another's mapping
    bool steady;  // on the first leg no count ever changes its place on the palette
} TourColors;

// Surveys the stops, and the keyframes from the deepest up, which also gives those their limits. After the renderer's
// own stages it reports "survey". Clear the colours even after a failure.
bool tour_colors_survey(TourColors *colors, Storyboard *board, Renderer *renderer, Task *task, Error *error);
void tour_colors_clear(TourColors *colors);

// Gives a painter that has the view's palette and density the colours of this time. Its mapping's knots are a
// keyframe's, so that they lie among the counts, and stay where they are from frame to frame.
void tour_colors_paint(const TourColors *colors, double time, const KeyframeSpec *spec, const Location *view,
                       Painter *painter);
// Gives the look of this time such a painter's mapping, unless it has its colours already.
void tour_colors_state(const TourColors *colors, double time, const Mapping *mapping, Look *look);
