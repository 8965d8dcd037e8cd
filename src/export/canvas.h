// A rectangle of pixels that a pass's tiles are painted into, on the threads that computed them.
#pragma once

#include <stdatomic.h>

#include "color/painter.h"
#include "image/pixel_type.h"

typedef struct {
    const Painter *painter; // unless the pixels are counts
    int samples;            // along each side of a pixel, averaged in linear light; 1 for counts
    int64_t x, y;           // the top left pixel, in the pass's grid of pixels
    int width;
    uint8_t *pixels;
    _Atomic uint64_t *sums; // with more than one sample: a zero for each pixel, which a whole pass leaves zero
    PixelType type;
} Canvas;

// A TileSink whose context is a Canvas. The result does not depend on the order of the tiles.
void canvas_take_tile(void *context, const FieldTile *tile, int worker);
