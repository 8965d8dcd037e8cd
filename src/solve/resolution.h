// How many digits a view's samples need.
#pragma once

#include "solve/field.h"
#include "view/location.h"

// Rounding shifts a sample by a few units in the last place of the coordinates, more where orbits come back near 0.
// The margins are the bits that must lie between that place and a pixel.
enum { FLOAT_MARGIN_BITS = 10, DOUBLE_MARGIN_BITS = 13, FLOAT_BITS = 24, DOUBLE_BITS = 53 };

// How many bits it takes to tell a sample from its neighbour.
double bits_to_resolve(const Location *view, Channels channels);

static inline bool doubles_resolve(double bits) {
    return bits + DOUBLE_MARGIN_BITS <= DOUBLE_BITS;
}
