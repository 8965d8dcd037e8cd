// Where the pixels of one view lie in another of the same plane.
#pragma once

#include "view/geometry.h"

typedef struct {
    Position origin;      // where the top left corner lies
    Position right, down; // where a step of one pixel leads
} FrameMap;

typedef struct {
    double left, top, right, bottom;
} Extent;

FrameMap frame_map(const Location *from, const Location *to);

static inline Position frame_map_apply(const FrameMap *map, Position at) {
    return (Position){map->origin.x + at.x * map->right.x + at.y * map->down.x,
                      map->origin.y + at.x * map->right.y + at.y * map->down.y};
}

// The least rectangle that holds the image of one.
Extent frame_map_extent(const FrameMap *map, Extent extent);
Extent extent_union(Extent a, Extent b);

static inline Extent extent_of_frame(const Location *view) {
    return (Extent){0, 0, view->width, view->height};
}
