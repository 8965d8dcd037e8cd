#include "render/workers.h"

#include "platform/memory.h"
#include "platform/threads.h"

bool workers_start(Workers *workers, int threads, Error *error) {
    *workers = (Workers){.pool = pool_create(usable_threads(threads), error)};
    if (!workers->pool) return false;
    workers->memories = large_alloc((size_t)pool_threads(workers->pool) * sizeof(WorkerMemory));
    if (!workers->memories) return FAIL_MEMORY(error);
    for (int i = 0; i < pool_threads(workers->pool); i++)
        workers->memories[i].samples.work = workers->memories[i].spare.work = 0;
    return true;
}

void workers_stop(Workers *workers) {
    large_free(workers->memories);
    pool_destroy(workers->pool);
}

uint64_t workers_work(const Workers *workers) {
    uint64_t work = 0;
    for (int i = 0; i < pool_threads(workers->pool); i++)
        work += workers->memories[i].samples.work + workers->memories[i].spare.work;
    return work;
}
