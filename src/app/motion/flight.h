// The window's way between two views of one fractal, along their arc.
#pragma once

#include "view/arc.h"

// Once it is planned it must stay where it is, since its arc points to its views.
typedef struct {
    Location from, to;
    Arc arc;
    double skip_at, skipped; // a long way leaves out its middle, which would only flicker past
    double seconds;
} Flight;

void flight_init(Flight *flight);
void flight_clear(Flight *flight);
// A leisurely flight is one to watch; the other kind only shows which way the view went.
void flight_plan(Flight *flight, const Location *from, const Location *to, bool leisurely);
// Sets the centre, zoom, angle and stretch that the view has after `elapsed` seconds.
void flight_pose(const Flight *flight, double elapsed, Location *view);
