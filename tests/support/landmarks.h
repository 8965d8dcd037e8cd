// Points with detail at any depth, for any formula, found by Newton's method on plain MPFR orbits.
// Each is a value of c or, if the view is of a Julia set, of z.
#pragma once

#include "view/location.h"

// A small copy of the set: its point c' is nucleus + unit c'.
typedef struct {
    Point nucleus;
    WideComplex unit;
    Wide julia_size; // of the copies of its Julia sets that lie about 0
    int64_t period;
} Copy;

// The whole set, as a copy of itself. End it with point_clear on its nucleus.
void copy_init(Copy *copy);
// Changes the copy to one of higher period, some `range` from the view's centre. False, with no change, if none turns
// up.
bool copy_find(const Location *view, Wide range, Copy *copy);

// Moves the view's centre, by about `range` at most, to where z_late = z_early. False, with no change, if it cannot.
bool settle_on_cycle(Location *view, int64_t early, int64_t late, Wide range, long bits);
// Moves the view's centre to within 2^-bits of the edge between two counts, if the point `away` from it has another.
void settle_on_band_edge(Location *view, WideComplex away, long bits);

// The c for which z^p + c has a fixed point with this multiplier.
double _Complex main_component(int power, double _Complex multiplier);
