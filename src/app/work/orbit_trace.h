// Where the orbit of a point passes through a view or near it, found in the background and in full precision. Deep
// down that is seldom: once a period, near a minibrot.
#pragma once

#include "app/work/background_job.h"
#include "view/geometry.h"

enum { MOST_ORBIT_POINTS = 400 };

typedef struct {
    double points[MOST_ORBIT_POINTS][2]; // positions in the frame, from the point itself on
    int count;
} OrbitPath;

typedef struct {
    BackgroundJob background;
    Location view; // with the limit in use
    Position at;
    OrbitPath traced, path; // the job's, and the last that it finished in this view
} OrbitTrace;

void orbit_trace_init(OrbitTrace *trace);
void orbit_trace_clear(OrbitTrace *trace);
// Starts on the orbit of the point at a position, unless it is busy or has it. True if `path` has changed.
bool orbit_trace_update(OrbitTrace *trace, const Location *view, int64_t limit, Position at);
