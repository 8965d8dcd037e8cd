// What the compositor and whoever feeds it agree on. Nothing here calls GL.
//
// A chart is an endless grid of pixels over the plane, which lasts while the view only pans by whole pixels; the frame
// is a box on it. A chart is computed at several levels. A level's cells are squares of pixels, each of which gets one
// colour from its samples.
#pragma once

#include "gl/region.h"
#include "solve/field.h"

// From LEVEL_BASE to LEVEL_PIXELS, cells halve and have one sample. LEVEL_FINE has several for each pixel.
// From LEVEL_SURROUND on, the levels reach past the frame, each four times as far and as coarsely as the last: they
// are what shows at the edges when the view pulls back.
enum { LEVEL_BASE = 0, LEVEL_PIXELS = 4, LEVEL_FINE, LEVEL_SURROUND, LEVELS = LEVEL_SURROUND + 4 };

// Where a view lies on its chart, and how it is computed.
typedef struct {
    uint64_t id; // of the chart; later ones are larger
    Box frame;
    Channels channels;
    int64_t limit;
} Framing;

// How many times as wide as the frame a level is.
static inline int level_reach(int level) {
    return level < LEVEL_SURROUND ? 1 : 4 << 2 * (level - LEVEL_SURROUND);
}

static inline int level_cell_pixels(int level) {
    if (level >= LEVEL_SURROUND) return 8 * level_reach(level);
    return level < LEVEL_PIXELS ? 1 << (LEVEL_PIXELS - level) : 1;
}

// Along a cell's side, for a view with so many along a pixel's.
static inline int level_cell_samples(int level, int view_samples) {
    return level == LEVEL_FINE ? view_samples : 1;
}

// The cells that a level has for a frame.
Box level_cells(int level, Box frame);

// In a texture a sample is a few texels of two floats, each on a page of its own. Page 0 has the count, and with it the
// fraction. The other channels follow in their order, two to a page. A field has only the pages that its channels need.
enum { TEXEL_FLOATS = 2, FIELD_PAGES = CHANNEL_KINDS / TEXEL_FLOATS + 1 };

// Where the page comes among those of such a field, or -1 if it has no such page.
int page_index(Channels channels, int page);
int page_count(Channels channels);

// A count and its fraction as the sum of two floats. Below 2^24 the first is the count itself.
void count_pack(int64_t count, float fraction, float *texel);
int64_t count_unpack(const float *texel);
// Writes the pages of these channels one after the other, each with a texel for every sample.
void tile_pack(const FieldTile *tile, Channels channels, float *texels);
