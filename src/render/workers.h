// The threads of a renderer, each with its memory.
#pragma once

#include "base/pool.h"
#include "solve/solver.h"

typedef struct {
    Samples samples;
    Samples spare; // for those of them that a card hands back, or that a memo lacks
    int64_t counts[TILE_SAMPLES];
    float planes[CHANNEL_KINDS][TILE_SAMPLES];
    int places[BATCH_ROOM]; // in the tile, of the samples
} WorkerMemory;

typedef struct {
    Pool *pool;
    WorkerMemory *memories; // one for each of the pool's workers
} Workers;

bool workers_start(Workers *workers, int threads, Error *error);
// Also after a failed start.
void workers_stop(Workers *workers);
// Of all the samples that they have computed, in plain steps of z^2 + c.
uint64_t workers_work(const Workers *workers);
