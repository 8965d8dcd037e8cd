#include "solve/typed/workspace.h"

#include "base/common.h"
#include "kernel/batch.h"
#include "platform/memory.h"

enum { MOST_COLUMN_DOUBLES = 1 << 19 };

bool workspace_reserve(Workspace *space, int threads, int registers, int columns) {
    workspace_clear(space);
    int samples = CLAMP(MOST_COLUMN_DOUBLES / columns / MOST_STRIP_SAMPLES * MOST_STRIP_SAMPLES, MOST_STRIP_SAMPLES,
                        BATCH_SAMPLES);
    size_t each = (size_t)registers * REGISTER_DOUBLES + (size_t)columns * (size_t)(samples + REGISTER_DOUBLES);
    *space = (Workspace){large_alloc((size_t)threads * each * sizeof(double)), each, registers, samples};
    return space->memory != NULL;
}

void workspace_clear(Workspace *space) {
    large_free(space->memory);
    *space = (Workspace){0};
}

double *workspace_registers(const Workspace *space, int worker) {
    return space->memory + (size_t)worker * space->each;
}

Columns workspace_columns(const Workspace *space, int worker) {
    return (Columns){workspace_registers(space, worker) + (size_t)space->registers * REGISTER_DOUBLES,
                     space->samples + REGISTER_DOUBLES};
}
