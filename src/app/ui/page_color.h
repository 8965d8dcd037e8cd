// The panel's page of finished looks, and of the controls behind them.
#pragma once

#include "app/display.h"
#include "app/ui/palette_editor.h"
#include "app/work/look_previews.h"

typedef struct {
    PaletteList palettes;
    PaletteEditor editor;
    LookPreviews previews;
    bool adjusting; // the controls are shown in place of the looks
    bool unfolded;  // the settings that few need are shown
} ColorPage;

void page_color_init(ColorPage *page);
void page_color_clear(ColorPage *page);
void page_color(ColorPage *page, Location *view, const Display *display, bool *cycling, Notices *notices);
// True if another frame would show more.
bool page_color_update(ColorPage *page, bool shown);
// Takes the next of the listed palettes for 1 and the previous for -1, and returns its name.
const char *page_color_step_palette(ColorPage *page, PaletteChoice *choice, int direction);
// A row that the export page has too.
void draw_antialiasing(Location *view);
