// The texture of a typed formula. Its ages count back from the orbit's end, since z need not grow.
#pragma once

#include "kernel/kernels.h"
#include "solve/scene.h"

// Weighs the steps of a second run of some samples.
typedef struct {
    StepWatcher watcher;
    const Kernels *kernels;
    TextureRule rule;
    Samples *samples;
    int first;             // of the samples in the run
    const double *cx, *cy; // of those
    int rows;              // that the strip has so far
    TermStrip strip;
} TextureWatcher;

// The samples have their counts and fractions. Returns the last step that any of them needs.
int64_t texture_watcher_init(TextureWatcher *watcher, const Kernels *kernels, const Texture *texture, Samples *samples,
                             int first, int size, Columns c);
