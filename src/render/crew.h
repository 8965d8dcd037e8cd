// The threads of a renderer, each with its memory.
#pragma once

#include "base/pool.h"
#include "render/tile.h"

typedef struct {
    Pool *pool;
    Workbench *benches; // one for each of the pool's workers
} Crew;

bool crew_start(Crew *crew, int threads, Error *error);
// Also after a failed start.
void crew_stop(Crew *crew);
