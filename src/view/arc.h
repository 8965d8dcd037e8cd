// The way between two views: out until both are in sight, across, and in again.
#pragma once

#include "view/location.h"

// Take the height of a view as its height above the plane, and the path that looks shortest is a half circle. Along it
// the view is R / cosh(u) high, for u from `start` to `end`. For each unit of u it sinks by tanh(u) factors of e, and
// goes 1 / cosh(u) of its height across.
typedef struct {
    const Location *from, *to; // borrowed
    WideComplex heading;       // from one centre to the other, of length 1 on the screen
    double start, end;
} Arc;

Arc arc_between(const Location *from, const Location *to);
Wide arc_zoom(const Arc *arc, double u);
// Sets the view's centre and zoom. It lags behind the arc by a share of its height.
void arc_place(const Arc *arc, double u, double lag, Location *view);
