// Counts fetched back from the charts.
#pragma once

#include "gl/charts.h"

// A grid of counts over a view.
typedef struct {
    const Location *view;
    Position first; // of the first sample
    int step;       // in pixels
    int columns, rows;
    int64_t *counts;
} CountMap;

// The base level of the newest chart that has it whole. Free its counts, and use its view only until the charts
// change. False if there is none.
bool count_map_fetch(CountMap *map, const Charts *charts);
// The count of the pixel at a position in the view, or COUNT_INSIDE; 0 until it is computed.
int64_t count_fetch(const Charts *charts, const Location *view, Position at);
