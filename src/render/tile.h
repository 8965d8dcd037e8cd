// Computes the samples of one tile, a batch at a time.
#pragma once

#include "render/pass.h"
#include "render/workers.h"

// A slope takes the sample itself, one beside it and one above or below it.
enum { SAMPLES_FOR_SLOPE = 3 };

// Stands in for scene_sample.
typedef void Sampler(void *context, const Scene *scene, Effort effort, Samples *samples, int worker);

typedef struct {
    const Scene *scene;
    Effort effort;
    const Pass *pass;
    FieldTile field;
    bool mirrored;  // the real axis runs across the frame, and the rows on either side are images of each other
    unsigned fills; // what its closed lines may be filled with
    int worker;
    WorkerMemory *memory;
    Sampler *sampler; // optional
    void *sampler_context;
    bool any_at_limit;
} Tile;

// Points the field's counts and the effort's channels into the worker's memory.
void tile_attach(Tile *tile);
// Queues a rectangle of the tile's samples. They are in the field after tile_flush, with the kernels' counts.
void tile_request(Tile *tile, int x, int y, int width, int height);
void tile_flush(Tile *tile);
// Flushes, and leaves the counts as a field has them.
void tile_finish(Tile *tile);
// Gives a rectangle one count, with nothing smooth about it.
void tile_fill(Tile *tile, int x, int y, int width, int height, int64_t count);
