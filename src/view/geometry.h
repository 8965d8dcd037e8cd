// Between the frame and the plane. A frame position is in pixels from the top left corner, x to the right and y down,
// so the centre of pixel (i, j) is at (i + 0.5, j + 0.5).
#pragma once

#include "view/location.h"

typedef struct {
    double x, y;
} Position;

typedef struct {
    int x, y, width, height;
} IntRect;

// One of `points` positions on a circle.
static inline Position position_around(Position centre, double radius, int index, int points) {
    double angle = 2 * M_PI * index / points;
    return (Position){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
}

// A step of one pixel to the right and one up, in the plane, in units of the pixel size. They span an area of 1.
typedef struct {
    double right_re, right_im, up_re, up_im;
} Axes;

Axes view_axes(const Location *view);
// Sets the turn, the flip and the stretch, with no limit, from axes of any area but 0. Returns the root of that area.
double view_set_axes(Location *view, Axes axes);
// The side of a pixel in the plane, were it not stretched.
Wide view_pixel_size(const Location *view);
// The shortest and the longest way that a step of one pixel can go in the plane.
Wide view_shortest_step(const Location *view);
Wide view_longest_step(const Location *view);
// The distance from the centre to the frame's farthest corner, or a bound on it.
Wide view_radius(const Location *view);

// The position's point less the centre.
WideComplex view_offset(const Location *view, Position position);
// The position's point, into an initialised Point.
void view_point(const Location *view, Position position, Point *point);
// The same, with so many bits after the binary point.
void view_point_finely(const Location *view, Position position, long bits, Point *point);
// Where a point lies in the frame; huge but finite if it is far outside.
Position view_position(const Location *view, const Point *point);

// Moves the centre so that `point` lies at `position`. A zoom, turn or drag about the cursor is: take the cursor's
// view_point, change the view, and pin the point again.
void view_pin(Location *view, const Point *point, Position position);
