// What the compositor and whoever feeds it agree on. Nothing here calls GL.
//
// A chart is an endless grid of pixels over the plane, which lasts while the view only pans by whole pixels; the frame
// is a box on it. A chart is computed at several levels. A level's cells are squares of pixels, each of which gets one
// colour from its samples.
#pragma once

#include "gl/region.h"
#include "render/field.h"

// From LEVEL_BASE to LEVEL_PIXELS, cells halve and have one sample. LEVEL_FINE has several for each pixel.
enum { LEVEL_BASE = 0, LEVEL_PIXELS = 4, LEVEL_FINE, LEVELS };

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
