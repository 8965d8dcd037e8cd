// A pool of threads that share the turns of a loop. It sleeps between loops.
#pragma once

#include <stdint.h>

#include "base/error.h"

typedef struct Pool Pool;

// `worker` is below pool_threads() and belongs to one thread for the whole loop: use it to pick scratch memory.
typedef void PoolJob(void *context, int64_t index, int worker);

// The caller of pool_run counts as one of the threads, so there is at least one.
Pool *pool_create(int threads, Error *error);
void pool_destroy(Pool *pool);
int pool_threads(const Pool *pool);
// Starts jobs 0 to count - 1 in that order and returns when all have ended. One caller at a time, never from a job.
void pool_run(Pool *pool, int64_t count, PoolJob *job, void *context);
