// The threads of a renderer, each with its memory.
#pragma once

#include "base/pool.h"
#include "render/tile.h"

typedef struct {
    Pool *pool;
    WorkerMemory *memories; // one for each of the pool's workers
} Workers;

bool workers_start(Workers *workers, int threads, Error *error);
// Also after a failed start.
void workers_stop(Workers *workers);
