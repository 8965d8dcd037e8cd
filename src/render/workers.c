#include "render/workers.h"

#include "base/large_memory.h"

bool workers_start(Workers *workers, int threads, Error *error) {
    *workers = (Workers){.pool = pool_create(threads, error)};
    if (!workers->pool) return false;
    workers->memories = large_alloc((size_t)pool_threads(workers->pool) * sizeof(WorkerMemory));
    return workers->memories || FAIL_MEMORY(error);
}

void workers_stop(Workers *workers) {
    free(workers->memories);
    pool_destroy(workers->pool);
}
