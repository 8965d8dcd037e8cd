// A view's way from the frame to the plane, in doubles, for loops over many samples.
#pragma once

#include "view/geometry.h"

typedef struct {
    Position middle; // of the frame
    Axes axes;       // a pixel long, in units of 2^unit_exponent
    int64_t unit_exponent;
    double centre[2], centre_rest[2]; // the nearest doubles, and what they leave
    Position zero;                    // where 0 lies in the frame
} PlaneMap;

PlaneMap plane_map(const Location *view);

// A position in the frame less the view's centre, in units of 2^unit_exponent.
static inline Position plane_offset(const PlaneMap *map, Position at) {
    double right = at.x - map->middle.x, up = map->middle.y - at.y;
    return (Position){right * map->axes.right_re + up * map->axes.up_re,
                      right * map->axes.right_im + up * map->axes.up_im};
}

// The points of so many positions, each with one rounding.
void plane_points(const PlaneMap *map, const double *restrict x, const double *restrict y, double *restrict re,
                  double *restrict im, int count);
