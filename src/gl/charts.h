// The last few charts (gl/level.h), and where each lies under a later view.
#pragma once

#include <cglm/types.h>

#include "gl/layer.h"

enum { MOST_CHARTS = 6 };

typedef struct {
    Location view;
    Framing framing;
    bool covered; // its base level has been whole
    Layer layers[LEVELS];
} Chart;

// A zeroed Charts is empty.
typedef struct {
    Chart *list[MOST_CHARTS]; // the newest first
    int count;
} Charts;

typedef struct {
    mat3 to_viewport;     // from pixels of the chart's frame
    double magnification; // the size of one of them, in the view's pixels
    bool fills;           // the chart's frame holds the whole view
} Placement;

void charts_clear(Charts *charts);
// Moves the newest chart's frame, or starts a new chart and drops the least useful. Later tiles go there.
bool charts_frame(Charts *charts, const Location *view, const Framing *framing, Error *error);
void charts_store(Charts *charts, int level, Box samples, const float *texels);
// After a change of colours.
void chart_forget_colors(Chart *chart);
// False if the chart has nothing to show of the view.
bool chart_place(const Chart *chart, const Location *view, Placement *placement);
