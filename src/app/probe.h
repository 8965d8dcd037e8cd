// What the window tells of the pixel under the cursor: its point, its count and its orbit.
#pragma once

#include "app/display.h"
#include "app/labels.h"
#include "app/work/orbit_trace.h"

typedef struct {
    bool wants_readout, wants_orbit;
    bool aimed; // at a pixel of a view that is at rest
    Point point;
    UiLabel re, im;
    int64_t count; // or COUNT_INSIDE; 0 until it is computed
    OrbitTrace trace;
} Probe;

void probe_init(Probe *probe);
void probe_clear(Probe *probe);
// `at` is NULL while there is nothing to point at. True if what it shows has changed.
bool probe_update(Probe *probe, const Display *display, const Position *at);
// Copies the pixel's point as location text, with its count in a comment.
void probe_copy(const Display *display, Position at, Notices *notices);
