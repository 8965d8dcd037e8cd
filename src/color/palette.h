// Palettes: cycles of colour, built in or from a file's stops. Any thread may call these.
#pragma once

#include <stdbool.h>

#include "color/srgb.h"
#include "view/look.h"

enum { PALETTE_SIZE = 4096 };

// One cycle, blended between its stops in OKLab. Entry i is the colour at i / PALETTE_SIZE of the cycle.
typedef struct {
    Light colors[PALETTE_SIZE];
    bool mirrored; // a ramp, such as viridis: the second half of the cycle is the first, backwards
} Palette;

// The built-in palettes, the default first.
int palette_count(void);
const char *palette_name(int index);
// The index of a built-in palette, or -1. The empty name is the default's.
int palette_find(const char *name);
// Makes it the built-in palette of that index.
void palette_choose(PaletteChoice *choice, int index);
// Gives a built-in palette its stops. True if they run there and back.
bool palette_spell_out(PaletteChoice *choice);

// A name that is not built in gives the default.
void palette_build(Palette *palette, const PaletteChoice *choice);
