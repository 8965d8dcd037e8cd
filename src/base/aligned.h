// Arrays for the vector units, which read a cache line most quickly from its start.
#pragma once

#include <stdint.h>
#include <stdlib.h>

// So many zeros, or NULL. Release them by freeing `*allocation`.
static inline double *aligned_doubles(size_t count, void **allocation) {
    enum { LINE = 64 };
    char *start = *allocation = calloc(count * sizeof(double) + LINE, 1);
    return start ? (double *)(start + -(uintptr_t)start % LINE) : NULL;
}
