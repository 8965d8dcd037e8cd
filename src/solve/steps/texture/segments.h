// Runs a list of segments of orbits in an order that suits the kernels.
#pragma once

#include "kernel/kernels.h"

typedef struct {
    const Kernels *kernels;
    EscapeRule stepping; // its formula is as from phase 0
    const TextureRule *texture;
    double weightless_age;
    Segments *spare;
    uint64_t *work; // is added to
} SegmentRun;

// Returns them with their results, in any order: either the list itself, or the spare one.
const Segments *segments_run(const SegmentRun *run, Segments *segments);
