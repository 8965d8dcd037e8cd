// One level of one chart, in textures: its field, and the colours painted from it. Cells wrap round the textures, so a
// pan moves no data.
#pragma once

#include "gl/colors.h"
#include "gl/level.h"

enum { MOST_STRIPS = 48 };

// A zeroed Layer is closed.
typedef struct {
    GLuint strips[MOST_STRIPS]; // of the field, each made when first needed: making them all at once drops frames
    GLuint colors;
    Channels channels;             // a strip has their pages one below the other
    int columns, rows, strip_rows; // of cells
    int samples;                   // along a cell's side
    int64_t bytes;
    Box cells;      // those that the level has for the frame
    Region known;   // the samples in `strips`
    Region painted; // the cells in `colors`
} Layer;

// The most GPU memory that such a layer takes.
int64_t layer_bytes(Box cells, int samples, Channels channels);
// `cells` may later grow by one each way.
void layer_open(Layer *layer, Box cells, int samples, Channels channels);
void layer_close(Layer *layer);
// Forgets whatever is outside the new cells.
void layer_move(Layer *layer, Box cells);
// Takes samples as tile_pack made them, with all of the layer's channels or some.
void layer_store(Layer *layer, Box samples, Channels channels, const float *texels);
bool layer_is_whole(const Layer *layer);
// Paints known cells through the bound framebuffer, for about `budget` samples. False if that leaves some unpainted.
bool layer_paint(Layer *layer, Colors *colors, int64_t limit, SlopeMatrix slopes, int64_t budget);
// Fetches the counts of known samples, row by row; those past the limit are inside. False without memory.
bool layer_read(const Layer *layer, Box samples, int64_t limit, int64_t *counts);
