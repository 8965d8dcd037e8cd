// The texture of a typed formula. Its ages count back from the orbit's end, since z need not grow.
#pragma once

#include "solve/typed/portion.h"

// Weighs steps of a portion's orbits, whose counts do not include the heads.
typedef struct {
    StepWatcher watcher;
    const Portion *portion;
    TextureRule rule;
    int rows; // that the strip has so far
    TermStrip strip;
} TextureWatcher;

// Now that their counts and fractions are known, the orbits run again. The watcher starts out zeroed, and can then be
// shown the steps of the heads too.
void texture_weigh(TextureWatcher *watcher, const Portion *portion);
// The count after which the steps of an orbit that ends at that one have any weight.
int64_t texture_begins_after(const TextureWatcher *watcher, int64_t count);
