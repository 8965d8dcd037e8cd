// The last few charts (gl/level.h), and where each lies under a later view.
#pragma once

#include <cglm/types.h>

#include "gl/budget.h"
#include "gl/layer.h"

enum { MOST_CHARTS = 6 };

typedef struct {
    Location view;
    Framing framing;
    bool covered;       // its base level has been whole
    SlopeMatrix slopes; // with which its layers are painted
    Layer layers[LEVELS];
} Chart;

typedef struct {
    Chart *list[MOST_CHARTS]; // the newest first
    int count;
    Budget budget;
    int64_t peak_bytes; // the most that they have asked for since they were cleared
} Charts;

typedef struct {
    mat3 to_viewport;     // from pixels of the chart's frame
    double magnification; // the size of one of them, in the view's pixels
    vec2 low, high;       // the corners of the box round the view, in those pixels
    SlopeMatrix slopes;
} Placement;

void charts_clear(Charts *charts);
// Moves the newest chart's frame, or starts a new chart and drops the least useful. Later tiles go there.
bool charts_frame(Charts *charts, const Location *view, const Framing *framing, Error *error);
// Closes other layers if the budget calls for it, and drops the tile if that is not enough.
void charts_store(Charts *charts, int level, Box samples, const float *texels);
// After a change of colours.
void chart_forget_colors(Chart *chart);
// Has the chart painted with these slopes from now on. True if they differ, and so its colours are forgotten.
bool chart_set_slopes(Chart *chart, SlopeMatrix slopes);
// False if the chart has nothing to show of the view.
bool chart_place(const Chart *chart, const Location *view, Placement *placement);
// The finest that is whole, up to LEVEL_PIXELS; else LEVEL_BASE.
int chart_finest_level(const Chart *chart);
// Whether a level leaves nothing of the view bare.
bool chart_level_fills(const Chart *chart, int level, const Placement *placement);
