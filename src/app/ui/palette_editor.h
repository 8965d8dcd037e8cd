// Edits the palette that the window shows, and keeps it in the user's own list.
#pragma once

#include "app/notices.h"
#include "app/store/palettes.h"

typedef struct {
    bool open;
    PaletteChoice shown, handles; // the palette as it was last seen, with stops, and its handles
    int stop;                     // the chosen handle
    double grip;                  // how far from that stop the mouse took hold of it
    char name[128];               // to save it under
    char own_name[256]; // of the user's palette that it began as or was last saved as, which saving may replace
    bool doomed;        // removing that one awaits a second click
} PaletteEditor;

void palette_editor_open(PaletteEditor *editor, const PaletteList *list, const PaletteChoice *choice);
void palette_editor(PaletteEditor *editor, PaletteList *list, PaletteChoice *choice, Notices *notices);
