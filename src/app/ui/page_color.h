// The panel's page of palettes and colourings.
#pragma once

#include "app/ui/palette_editor.h"
#include "view/location.h"

// A zeroed ColorPage is ready.
typedef struct {
    PaletteList palettes;
    PaletteEditor editor;
    bool unfolded; // the settings that few need are shown
} ColorPage;

void page_color_clear(ColorPage *page);
// `middle_count` is the picture's typical count, whose colour a change to a fixed rate keeps.
void page_color(ColorPage *page, Location *view, double middle_count, bool *cycling, Notices *notices);
// Takes the next of the listed palettes for 1 and the previous for -1, and returns its name.
const char *page_color_step_palette(ColorPage *page, PaletteChoice *choice, int direction);
// A row that the export page has too.
void draw_antialiasing(Location *view);
