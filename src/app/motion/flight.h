// The way between two views of one fractal: out until both are in sight, across, and in again.
#pragma once

#include "view/location.h"

// Take the height of a view as its height above the plane, and the path that looks shortest is a half circle. Along it
// the view is R / cosh(u) high, for u from `start` to `end`.
typedef struct {
    Location from, to;
    WideComplex heading; // from one centre to the other, of length 1 on the screen
    double start, end;
    double skip_at, skipped; // a long way leaves out its middle, which would only flicker past
    double seconds;
} Flight;

void flight_init(Flight *flight);
void flight_clear(Flight *flight);
// A leisurely flight is one to watch; the other kind only shows which way the view went.
void flight_plan(Flight *flight, const Location *from, const Location *to, bool leisurely);
// Sets the centre, zoom, angle and stretch that the view has after `elapsed` seconds.
void flight_pose(const Flight *flight, double elapsed, Location *view);
