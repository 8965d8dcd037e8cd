#include "render/workers.h"

#include "platform/memory.h"
#include "platform/threads.h"

bool workers_start(Workers *workers, int threads, Error *error) {
    *workers = (Workers){.pool = pool_create(usable_threads(threads), error)};
    if (!workers->pool) return false;
    workers->memories = large_alloc((size_t)pool_threads(workers->pool) * sizeof(WorkerMemory));
    return workers->memories || FAIL_MEMORY(error);
}

void workers_stop(Workers *workers) {
    large_free(workers->memories);
    pool_destroy(workers->pool);
}
