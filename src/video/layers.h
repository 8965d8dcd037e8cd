// Makes a frame from nested pictures: each is scaled into place, and fades in over the one around it.
#pragma once

#include "base/pool.h"
#include "video/frame_map.h"

typedef struct {
    int width, height;
    uint8_t *rgb; // sRGB, three bytes a pixel
} Raster;

// Pixels are mixed as the squares of their sRGB levels. That is close to linear light, leaves a flat colour as it was,
// and unlike a table it vectorises. This has red, green, blue and a lane to spare, at any float's address.
typedef float Pixel __attribute__((vector_size(16), aligned(4), may_alias));

// Halving a raster so often leaves a pixel. Its last pixels are read in words, which end in so many spare bytes.
enum { RASTER_SIZES = 24, RASTER_SLACK = 4, MOST_LAYERS = 32 };

typedef struct {
    const Raster *sizes; // each half as large as the one before
    FrameMap map;        // from the frame to the first
    // It has its opacity within `core` of `centre`, and is clear beyond `rim`, in its own pixels across and down.
    Position centre, core, rim;
    float opacity;
    const Pixel *palette; // if not NULL, its pixels are indices of this, in 16 bits
} FrameLayer;

// The opacity at an offset from a layer's centre, along one axis.
static inline float layer_fade(double offset, double core, double rim) {
    double inside = CLAMP((rim - fabs(offset)) / (rim - core), 0, 1);
    return (float)(inside * inside * (3 - 2 * inside));
}

// The layers run from the outside in. The first is opaque all over, and must cover the frame. All have the frame's
// axes, every size, an opacity of 1 and no palette.
bool layers_compose(const FrameLayer *layers, int count, Raster *frame, Pool *pool, Error *error);

// From a row of Pixels. It needs four bytes of scratch for each.
void raster_store_row(Raster *raster, int y, const float *squares, uint8_t *scratch);
// Fills `half`, whose sides are half the raster's rounded up, with the means of four pixels.
void raster_halve(const Raster *raster, Raster *half, Pool *pool);
