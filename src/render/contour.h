// Contour following: computes closed lines of samples, and fills those that have one count all the way round.
#pragma once

#include "render/tile.h"

// What the tile's closed lines may be filled with; 0 if they are of no use.
unsigned tile_fills(const Tile *tile);
// Completes the tile's field.
void contour_tile(Tile *tile);
