// Views where a renderer is likeliest to go wrong.
#pragma once

#include "view/location.h"

typedef struct {
    const char *kind; // of place
    int stride;       // taking only every so many pixels each way leaves a few hundred
} Awkward;

// Initialises the view, which depends on the seed alone.
Awkward awkward_view(uint64_t seed, Location *view);
