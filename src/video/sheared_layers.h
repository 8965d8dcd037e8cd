// Makes a frame from nested pictures whose stretch is not the frame's. Rows and columns cannot be filtered apart then,
// so this takes several times as long as layers_compose.
#pragma once

#include "video/layers.h"

void layers_compose_sheared(const FrameLayer *layers, int count, Raster *frame, Pool *pool);
