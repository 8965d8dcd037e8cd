// Contour following: computes closed lines of samples, and fills those that have one count all the way round.
#pragma once

#include "render/tile.h"

// Completes the tile's field.
void contour_tile(Tile *tile);
