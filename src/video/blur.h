// Motion blur: each pixel becomes the mean of the way that it travels while the shutter is open.
#pragma once

#include "video/layers.h"

// A zeroed one is ready. It keeps its memory for frames of one size.
typedef struct {
    uint64_t *sums[2];
} Blur;

// `travel` maps a pixel to that way, whose middle it is.
bool blur_apply(Blur *blur, Raster *frame, const FrameMap *travel, Pool *pool, Error *error);
void blur_clear(Blur *blur);
