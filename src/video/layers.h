// Makes a frame from nested pictures: each is scaled into place, and fades in over the one around it.
#pragma once

#include "base/pool.h"
#include "view/geometry.h"

typedef struct {
    int width, height;
    uint8_t *rgb; // sRGB, three bytes a pixel
} Raster;

typedef struct {
    const Raster *raster;
    Position corner; // its top left corner in the frame
    double scale;    // frame pixels to one of its own; at least a half
    // It is opaque within `core` of `centre`, and clear beyond `rim`, in frame pixels across and down.
    Position centre, core, rim;
    // For video/sheared_layers.h: where a step of one pixel from `centre` leads, in the lengths above.
    Position right, down;
} FrameLayer;

enum { MOST_LAYERS = 32 };

// The opacity at an offset from a layer's centre, along one axis.
static inline float layer_fade(double offset, double core, double rim) {
    double inside = CLAMP((rim - fabs(offset)) / (rim - core), 0, 1);
    return (float)(inside * inside * (3 - 2 * inside));
}

// The layers run from the outside in. The first is opaque all over, and must cover the frame.
bool layers_compose(const FrameLayer *layers, int count, Raster *frame, Pool *pool, Error *error);

// Fills `half`, whose sides are half the raster's rounded up, with the means of four pixels.
void raster_halve(const Raster *raster, Raster *half, Pool *pool);
