// Boxes on a grid of whole numbers, and sets of them. Nothing here calls GL.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int x1, y1, x2, y2; // x2 and y2 are just outside it
} Box;

// Its boxes lie in bands from the top down, and within a band have one height and run from left to right. None touch
// that could be one. A zeroed Region is empty.
typedef struct {
    Box *boxes;
    int count, capacity;
    bool failed; // memory ran out for it, or for one that it was made from, so it is not the whole truth
} Region;

// Rounded toward minus infinity.
int divide_down(int value, int divisor);
Box box_times(Box box, int factor);
// The smallest box that holds this one, in units that are `divisor` times as large.
Box box_over(Box box, int divisor);

// Frees it, and leaves it empty.
void region_clear(Region *region);
void region_add_box(Region *region, Box box);
void region_remove_box(Region *region, Box box);
void region_clip(Region *region, Box box);
void region_subtract(Region *region, const Region *other);
void region_intersect(Region *region, const Region *other);
// These two make a new region: the part of the first that is not in the second.
Region region_difference(const Region *region, const Region *other);
Region region_rest(Box box, const Region *region);
int64_t region_area(const Region *region);
bool region_holds(const Region *region, Box box);
