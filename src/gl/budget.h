// How much of a view the GPU's memory is to hold. Nothing here calls GL.
#pragma once

#include "gl/level.h"
#include "view/location.h"

typedef struct {
    int most_side;    // of a texture
    int64_t scarcity; // once the GPU has run out, the bytes that may still be asked of it; 0 before
} Budget;

// The bytes that all charts together may take, for a frame of the view's size.
int64_t budget_bytes(const Budget *budget, const Location *view);
// How many samples along a pixel's side fit, up to the view's own.
int budget_samples(const Budget *budget, const Location *view);
// The finest level that fits, up to LEVEL_PIXELS.
int budget_level(const Budget *budget, const Location *view);
// After the GPU has refused so many bytes in all. False if there is no sense in asking for fewer.
bool budget_shrink(Budget *budget, int64_t refused);
