// The components whose edge a deep view lies on, or that hold it whole. They are so much larger than the view that
// their edges are straight in it. docs/mathematics.md derives it.
#pragma once

#include "solve/steps/run.h"

// 1 - |multiplier|^2, in any unit, at the place (s, t): each runs from -1 to 1 across the frame.
typedef struct {
    double at_middle, by_s, by_t;
    double doubt; // how far from that plane it may be within the frame
} ComponentEdge;

typedef struct {
    ComponentEdge edges[MOST_ORBIT_CYCLES];
    int count;
    Position middle;
} Interior;

// Tries the periods of the orbit's cycles, for about as long as the orbit took.
Interior interior_find(const Location *view, const ReferenceOrbit *orbit, const Task *task);
// Ends the samples that lie inside one of the components.
void interior_sample(const Interior *interior, const StepsRun *run);
