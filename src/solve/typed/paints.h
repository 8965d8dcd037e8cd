// The places on the palette that a typed paint gives.
#pragma once

#include "base/error.h"
#include "kernel/kernels.h"
#include "solve/scene.h"
#include "solve/typed/workspace.h"

// What a batch of orbits has ended with.
typedef struct {
    Columns known; // the inputs of the paints' code, which end with END_COUNT and END_FRACTION
    const int64_t *counts;
    int64_t limit;
    int size;
} Endings;

// Fills in the column of counts, and gives each sample its paint.
void paints_apply(const Kernels *kernels, const Bytecode *code, Endings endings, double *registers, double *paints);

// For a built-in formula, whose solver has only z. A zeroed one is empty.
typedef struct {
    Bytecode code;
    Workspace space;
} BuiltInPaints;

// If the scene's view has a paint, it also takes from the plan the shortcuts that a paint makes unsound.
bool built_in_paints_prepare(BuiltInPaints *paints, Scene *scene, int threads, Error *error);
void built_in_paints_clear(BuiltInPaints *paints);
// The samples have their counts and fractions already, from the batch.
void built_in_paints_apply(const BuiltInPaints *paints, const Kernels *kernels, const Scene *scene, int64_t limit,
                           const Batch *batch, Samples *samples, int worker);
