// The panel's page of palettes and colourings.
#pragma once

#include "view/location.h"

enum { SWATCH_COLORS = 33, MOST_SWATCHES = 32 };

// A zeroed ColorPage is ready.
typedef struct {
    uint8_t swatches[MOST_SWATCHES][SWATCH_COLORS][3];
    int swatch_count;
} ColorPage;

void page_color(ColorPage *page, Location *view, bool *cycling);
// A row that the export page has too.
void draw_antialiasing(Location *view);

extern const char *const coloring_labels[COLORING_KINDS];
