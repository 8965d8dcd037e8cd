// Places that orbits have passed, kept so that the last steps of each can be taken again once its end is known.
#pragma once

#include <stddef.h>

#include "kernel/batch.h"

// z = (x + iy) 2^exponent, so many steps after the orbit set out. After 0 steps z is not kept.
typedef struct {
    double x, y;
    int64_t exponent, steps;
} Waypoint;

// Each orbit has two, at least `gap` steps apart. So whenever it ends, the earlier lies that far behind.
typedef struct {
    int64_t gap;
    Waypoint earlier[BATCH_SAMPLES], later[BATCH_SAMPLES];
} Waypoints;

static inline void waypoints_begin(Waypoints *waypoints, int orbits, int64_t gap) {
    waypoints->gap = gap;
    for (int id = 0; id < orbits; id++) waypoints->earlier[id].steps = waypoints->later[id].steps = 0;
}

static inline void waypoints_offer(Waypoints *waypoints, int id, Waypoint waypoint) {
    if (waypoint.steps - waypoints->later[id].steps < waypoints->gap) return;
    waypoints->earlier[id] = waypoints->later[id];
    waypoints->later[id] = waypoint;
}

// The last that lies the gap or more before the orbit's end. NULL if the orbit is shorter than that.
static inline const Waypoint *waypoint_before(const Waypoints *waypoints, int id, int64_t end) {
    if (end < waypoints->gap) return NULL;
    return end - waypoints->later[id].steps >= waypoints->gap ? &waypoints->later[id] : &waypoints->earlier[id];
}
