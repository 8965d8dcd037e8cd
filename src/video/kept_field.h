// A keyframe's field, which is painted into its raster in the look of each frame that shows it.
#pragma once

#include "color/painter.h"
#include "video/layers.h"

// Along each side of a pixel, since each takes memory.
enum { MOST_FIELD_SAMPLES = 2 };

// What a field was last painted with, and where.
typedef struct {
    Look look; // with the painter's mapping
    bool indexed;
    Position right, down; // the frame's steps, if the look has slopes
    IntRect part;
} Coat;

typedef struct {
    Raster *raster;
    int samples; // along each side of one of its pixels
    bool smooth; // its colouring counts the fractions
    int64_t base;
    float *planes[CHANNEL_KINDS]; // that of the fraction has the count too, less the base, or NaN inside
    Coat coat;
} KeptField;

// A TileSink whose context is a KeptField.
void kept_field_take_tile(void *context, const FieldTile *tile, int worker);
// Brings up to date what the frame shows of the raster. The painter is set up for the frame. For a layer
// with a palette the raster gets the painter's entries, which need no new coat when that palette turns.
void kept_field_paint(KeptField *field, const Painter *painter, const Location *frame, const FrameLayer *layer,
                      Pool *pool);
