#include "render/workers.h"

#include <stdlib.h>

#include "platform/threads.h"

bool workers_start(Workers *workers, int threads, Error *error) {
    *workers = (Workers){.pool = pool_create(usable_threads(threads), error)};
    if (!workers->pool) return false;
    // Most views touch little of it, so huge pages would cost more than they save.
    workers->memories = calloc((size_t)pool_threads(workers->pool), sizeof(WorkerMemory));
    return workers->memories || FAIL_MEMORY(error);
}

void workers_stop(Workers *workers) {
    free(workers->memories);
    pool_destroy(workers->pool);
}

uint64_t workers_work(const Workers *workers) {
    uint64_t work = 0;
    for (int i = 0; i < pool_threads(workers->pool); i++)
        work += workers->memories[i].samples.work + workers->memories[i].spare.work;
    return work;
}
