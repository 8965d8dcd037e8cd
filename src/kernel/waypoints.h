// Places that orbits have passed, kept so that the last steps of each can be taken again once its end is known.
#pragma once

#include <stdbool.h>
#include <string.h>

#include "kernel/batch.h"

// z = (x + iy) 2^exponent, so many steps after the orbit set out. After 0 steps z is not kept.
typedef struct {
    double x, y;
    int64_t exponent, steps;
} Waypoint;

// Each orbit has two, at least `gap` steps apart. So whenever it ends, the earlier lies that far behind.
typedef struct {
    int64_t gap;
    int64_t latest[BATCH_SAMPLES]; // the steps of the later. While they are 0, as most stay, neither has been written
    Waypoint earlier[BATCH_SAMPLES], later[BATCH_SAMPLES];
} Waypoints;

static inline void waypoints_begin(Waypoints *waypoints, int orbits, int64_t gap) {
    waypoints->gap = gap;
    memset(waypoints->latest, 0, (size_t)orbits * sizeof *waypoints->latest);
}

static inline bool waypoint_is_due(const Waypoints *waypoints, int id, int64_t steps) {
    return steps - waypoints->latest[id] >= waypoints->gap;
}

// Only if one is due.
static inline void waypoints_add(Waypoints *waypoints, int id, Waypoint waypoint) {
    waypoints->earlier[id] = waypoints->latest[id] ? waypoints->later[id] : (Waypoint){0};
    waypoints->later[id] = waypoint;
    waypoints->latest[id] = waypoint.steps;
}

// The last that lies the gap or more before the orbit's end, which must be that long.
static inline Waypoint waypoint_before(const Waypoints *waypoints, int id, int64_t end) {
    if (!waypoints->latest[id]) return (Waypoint){0};
    return waypoint_is_due(waypoints, id, end) ? waypoints->later[id] : waypoints->earlier[id];
}
