// A list of segments of orbits, which the kernels take in an order that suits them.
#pragma once

#include "kernel/kernels.h"

typedef struct {
    Segment list[BATCH_SAMPLES];
    Segment *order[BATCH_SAMPLES];
    int count;
} Segments;

// Gives each its value and the z after its lead-in, and returns the work. The formula is as from phase 0.
uint64_t segments_run(Segments *segments, const Kernels *kernels, EscapeRule stepping, const TextureRule *texture);
