// Asks a second engine which pixels are likeliest to be wrong.
#pragma once

#include "render/renderer.h"

// A count is right if it is the true one of some point this many pixels from the pixel's centre.
#define RIGHT_WITHIN (1.0 / 16)

typedef struct {
    double trust; // the less, the likelier the count is to be wrong
    int x, y;
    int64_t count;
} CheckedPixel;

// Given pixels that were rendered by the plan, writes over the first of them those whose count the second engine finds
// nowhere near, the least trusted first.
bool suspects_find(const Location *view, RenderPlan plan, CheckedPixel *pixels, int count, int *suspects, Task *task,
                   Error *error);
