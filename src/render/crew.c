#include "render/crew.h"

#include <sys/mman.h>

static size_t bench_bytes(const Crew *crew) {
    return (size_t)pool_threads(crew->pool) * sizeof(Workbench);
}

// Mapped memory is aligned, starts as zeros, which keeps the lanes past the last sample harmless, and costs nothing
// until it is touched.
bool crew_start(Crew *crew, int threads, Error *error) {
    *crew = (Crew){.pool = pool_create(threads, error)};
    if (!crew->pool) return false;
    void *memory = mmap(NULL, bench_bytes(crew), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) return FAIL_MEMORY(error);
    crew->benches = memory;
    return true;
}

void crew_stop(Crew *crew) {
    if (crew->benches) munmap(crew->benches, bench_bytes(crew));
    pool_destroy(crew->pool);
}
