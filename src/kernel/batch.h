// Kernels work on batches of samples, held as one array for each quantity.
#pragma once

#include <stdint.h>

// A loop may read and write whole vectors past the last sample, so arrays have room to spare. The odd number of cache
// lines keeps the arrays from meeting in the same cache sets.
enum { BATCH_SAMPLES = 4096, BATCH_ROOM = BATCH_SAMPLES + 136 };

// In place of a count.
enum {
    COUNT_TRAPPED = -1,  // known never to escape
    COUNT_AT_LIMIT = -2, // still bounded at the limit
};

typedef struct {
    _Alignas(64) double x[BATCH_ROOM], y[BATCH_ROOM]; // z
    double cx[BATCH_ROOM], cy[BATCH_ROOM];
    int64_t counts[BATCH_ROOM];
    // The step that z is from: less the count for an orbit that escaped, and itself for one at the limit.
    double ages[BATCH_ROOM];
    int size;
} Batch;
