// What the compositor and whoever feeds it agree on. Nothing here calls GL.
//
// A chart is an endless grid of pixels over the plane, which lasts while the view only pans by whole pixels; the frame
// is a box on it. A chart is computed at several levels. A level's cells are squares of pixels, each of which gets one
// colour from its samples.
#pragma once

#include <pixman.h>

#include "render/field.h"

// From LEVEL_BASE to LEVEL_PIXELS, cells halve and have one sample. LEVEL_FINE has several for each pixel.
enum { LEVEL_BASE = 0, LEVEL_PIXELS = 4, LEVEL_FINE, LEVELS };

typedef pixman_box32_t Box; // x2 and y2 are just outside it
typedef pixman_region32_t Region;

// Where a view lies on its chart, and how it is computed.
typedef struct {
    uint64_t id; // of the chart; later ones are larger
    Box frame;
    FieldDetail detail;
    int64_t limit;
} Framing;

static inline int level_cell_pixels(int level) {
    return level < LEVEL_PIXELS ? 1 << (LEVEL_PIXELS - level) : 1;
}

// Along a cell's side, for a view with so many along a pixel's.
static inline int level_cell_samples(int level, int view_samples) {
    return level == LEVEL_FINE ? view_samples : 1;
}

// A count and its fraction as the sum of two floats. Below 2^24 the first is the count itself.
void count_pack(int64_t count, float fraction, float *texel);
// Floats for each sample: the packed count, then the slopes if there are any.
int texel_size(FieldDetail detail);
void tile_pack(const FieldTile *tile, FieldDetail detail, float *texels);

// Rounded toward minus infinity.
int divide_down(int value, int divisor);
Box box_times(Box box, int factor);
// The smallest box that holds this one, in units that are `divisor` times as large.
Box box_over(Box box, int divisor);

void region_add_box(Region *region, Box box);
void region_remove_box(Region *region, Box box);
void region_clip(Region *region, Box box);
// Initialises `rest` to the part of the box that is not in the region.
void region_init_rest(Region *rest, Box box, Region *region);
int64_t region_area(Region *region);
