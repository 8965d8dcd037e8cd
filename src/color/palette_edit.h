// Changes to a palette's stops. A built-in palette gets stops of its own first. Places are from 0 to PALETTE_PLACES.
#pragma once

#include "color/palette.h"

// For a palette that has stops.
int palette_stop_place(const PaletteChoice *choice, int stop);
// These two return the stop's index. A new stop has the colour that `shown` has at its place; a full palette gets none,
// and then the result is -1.
int palette_insert_stop(PaletteChoice *choice, const PaletteChoice *shown, int place);
int palette_move_stop(PaletteChoice *choice, int stop, int place);
// The last one stays.
void palette_remove_stop(PaletteChoice *choice, int stop);
// One that runs there and back starts at its other end.
void palette_reverse(PaletteChoice *choice);
// From dark to light in one family of hues, and back in another.
void palette_randomize(PaletteChoice *choice, uint64_t seed);
