// The stops that an editor shows. Other programs blend straight from colour to colour in sRGB, so their gradients come
// as hundreds of stops. Such a dense palette is edited by its corners, and any other by its own stops.
#pragma once

#include "color/palette.h"

// For a palette that has stops.
void palette_find_handles(PaletteChoice *handles, const PaletteChoice *palette);
// Where a handle near this place may stand: on a stop, if the palette is dense.
int palette_snap_handle(const PaletteChoice *palette, int place);
// Changes the palette as its handles have changed. A dense one stays as it is between neighbours that have not.
void palette_follow_handles(PaletteChoice *palette, const PaletteChoice *before, const PaletteChoice *after);
