// The palettes to choose from: those built in, and then the user's own.
#pragma once

#include "color/palette.h"
#include "platform/path.h"

enum { SWATCH_COLORS = 97 };

typedef struct {
    uint8_t colors[SWATCH_COLORS][3];
} Swatch;

typedef struct {
    char name[256];
    char *path; // of one of the user's own
    PaletteChoice choice;
    Swatch swatch;
} ListedPalette;

// A zeroed PaletteList is empty.
typedef struct {
    ListedPalette *palettes;
    int count;
    int64_t read_at; // the folder's time when it was read
} PaletteList;

void palettes_clear(PaletteList *list);
// Reads them again if the folder has changed.
void palettes_load(PaletteList *list);
// The index of the palette with these colours, or -1.
int palettes_find(const PaletteList *list, const PaletteChoice *choice);
// Adds to the user's own. It refuses a name that is taken, unless it is to replace that palette.
bool palettes_save(PaletteList *list, const PaletteChoice *choice, const char *name, bool replace, Error *error);
bool palettes_remove(PaletteList *list, int index, Error *error);

// One cycle, or only the way there of a built-in palette that runs there and back.
Swatch swatch_of(const PaletteChoice *choice);
