// Which samples of the current chart (gl/level.h) have been computed, so that none is computed twice.
#pragma once

#include "gl/level.h"
#include "view/location.h"

typedef struct {
    Location view;
    Framing framing;
    int pages;      // with which the chart began
    bool forgotten; // set it to have the next view start a new chart
    Region known[LEVELS];
    Region capped[LEVELS]; // tiles with samples inside, which a higher limit might change
} Coverage;

void coverage_init(Coverage *coverage);
void coverage_clear(Coverage *coverage);
// The chart's limit if the view is a pan of the last by whole pixels; else 0.
int64_t coverage_limit_for(const Coverage *coverage, const Location *view);
// Moves the frame if the view is a pan of the last by whole pixels, and otherwise starts a new chart.
void coverage_aim(Coverage *coverage, const Location *view, Channels channels, int64_t limit);
void coverage_add(Coverage *coverage, int level, Box samples, bool capped);
// A new region of the samples that the level lacks. A preview lacks none where the pixels are known.
Region coverage_missing(const Coverage *coverage, int level);
