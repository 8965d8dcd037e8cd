// Writes the zoom into a frame's corner. It has its own digits, so that every machine of a job draws the same.
#pragma once

#include "video/layers.h"

void counter_draw(Raster *frame, Wide zoom);
