// What a renderer is asked to compute, and where the tiles go.
#pragma once

#include "solve/field.h"
#include "view/geometry.h"

typedef struct Memo Memo;

// Called on the pool's threads, several at a time, once for each tile. The tile is valid only during the call.
typedef void TileSink(void *context, const FieldTile *tile, int worker);

// A rectangle of an endless grid laid over the frame: sample (i, j) is at the position origin + (i + 0.5, j + 0.5) *
// step. So step 1 gives the pixels, step 4 a preview, and step 1.0 / N antialiasing; an origin of less than a pixel
// jitters them. Samples more than a tile or an eighth of the frame outside it are computed too, but need not be right.
typedef struct {
    int64_t x, y, width, height; // the rectangle, in samples
    double step;                 // 0 means 1
    Position origin;
    const Position *focus; // optional: the tiles nearest this position come first
    TileSink *sink;
    void *context;
    Memo *memo; // optional: of a rectangle of the same grid that holds this one
} Pass;
