#include "render/crew.h"

#include "base/large_memory.h"

bool crew_start(Crew *crew, int threads, Error *error) {
    *crew = (Crew){.pool = pool_create(threads, error)};
    if (!crew->pool) return false;
    crew->benches = large_alloc((size_t)pool_threads(crew->pool) * sizeof(Workbench));
    return crew->benches || FAIL_MEMORY(error);
}

void crew_stop(Crew *crew) {
    free(crew->benches);
    pool_destroy(crew->pool);
}
