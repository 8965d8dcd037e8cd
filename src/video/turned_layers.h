// Makes a frame from pictures that may be turned or sheared against it, and in any order. Rows and columns cannot be
// filtered apart then, so this takes longer than layers_compose.
#pragma once

#include "video/layers.h"

// The layers run from the bottom up. The first is opaque all over. Only the first size of each is used.
bool layers_compose_turned(const FrameLayer *layers, int count, Raster *frame, Pool *pool, Error *error);
