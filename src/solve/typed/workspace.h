// Each worker's registers and columns.
#pragma once

#include <stddef.h>

#include "kernel/bytecode.h"

// A zeroed one is empty.
typedef struct {
    double *memory;
    size_t each; // doubles for each worker
    int registers;
    int samples; // that the columns hold, which is fewer than a batch if there are very many
} Workspace;

// False without memory.
bool workspace_reserve(Workspace *space, int threads, int registers, int columns);
void workspace_clear(Workspace *space);

double *workspace_registers(const Workspace *space, int worker);
Columns workspace_columns(const Workspace *space, int worker);
