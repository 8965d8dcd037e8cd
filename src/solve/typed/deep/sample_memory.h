// What one sample at a time needs, on its way beside a reference orbit.
#pragma once

#include "solve/typed/deep/step/rules.h"
#include "view/plane_map.h"

typedef struct {
    PerturbedNode *nodes;
    Tracks tracks;
    WideComplex *values; // of each slot, where the sample has come to
    WideComplex *marked; // the offsets that a cycle would come back to
} SampleMemory;

// False without memory. Clear it even then.
bool sample_memory_init(SampleMemory *memory, const DeepForm *form);
void sample_memory_clear(SampleMemory *memory);
// Gives the pixel its offset, and the tangents of that view.
void sample_memory_place(const SampleMemory *memory, const DeepForm *form, const PlaneMap *map, WideComplex offset);
