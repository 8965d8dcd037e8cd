// Keeps diving into detail, until anything else moves the camera.
#pragma once

#include "app/motion/camera.h"
#include "app/work/count_map.h"

typedef struct {
    bool flying;
    unsigned moves; // the camera's, after the last that the autopilot made
    bool lost;      // no detail is in sight, so it climbs
    Point target;
    Wide aimed_zoom;        // of the map in which the target was chosen; 0 before the first
    Position focus, whim;   // the first follows the target smoothly; the second, in shares of the frame, draws it aside
    double aim_in, whim_in; // seconds
    uint64_t chance;
} Autopilot;

void autopilot_init(Autopilot *autopilot, uint64_t seed);
void autopilot_clear(Autopilot *autopilot);
// It starts by making the limit automatic.
void autopilot_toggle(Autopilot *autopilot, Camera *camera);
bool autopilot_wants_map(const Autopilot *autopilot);
void autopilot_aim(Autopilot *autopilot, const CountMap *map);
// Moves the camera for so long. False if it is not flying.
bool autopilot_fly(Autopilot *autopilot, Camera *camera, double seconds);
