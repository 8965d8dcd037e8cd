// Contour following: computes closed lines of samples, and fills those that have one count all the way round.
#pragma once

#include "render/tile.h"

// False for hybrids and for formulas that fold, whose sets have holes and islands.
bool contours_hold(const Location *view);
// Completes the tile's field.
void contour_tile(Tile *tile);
