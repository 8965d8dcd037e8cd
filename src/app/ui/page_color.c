#include "app/ui/page_color.h"

#include <stdio.h>

#include "app/ui/layout.h"
#include "gl/compositor.h"

enum { SWATCHES_A_ROW = 3 };

const char *const coloring_labels[COLORING_KINDS] = {"Smooth", "Bands", "Histogram", "Distance", "Relief"};

static void make_swatch(const PaletteChoice *choice, uint8_t swatch[SWATCH_COLORS][3]) {
    Palette palette;
    SrgbTables srgb;
    palette_build(&palette, choice);
    srgb_tables_init(&srgb);
    int span = palette.mirrored ? PALETTE_SIZE / 2 : PALETTE_SIZE;
    for (int i = 0; i < SWATCH_COLORS; i++)
        srgb_store(&srgb, palette.colors[i * span / (SWATCH_COLORS - 1) % PALETTE_SIZE], swatch[i]);
}

static bool draw_swatch(const char *name, int index, uint8_t swatch[SWATCH_COLORS][3], bool chosen) {
    if (index % SWATCHES_A_ROW) ui_beside(0);
    return ui_swatch(name, swatch[0], SWATCH_COLORS, ui_share(SWATCHES_A_ROW), chosen);
}

static void draw_palettes(ColorPage *page, PaletteChoice *choice) {
    for (PaletteChoice each; page->swatch_count < MIN(palette_count(), MOST_SWATCHES); page->swatch_count++) {
        palette_choose(&each, page->swatch_count);
        make_swatch(&each, page->swatches[page->swatch_count]);
    }
    int chosen = choice->stop_count ? -1 : palette_find(choice->name);
    for (int i = 0; i < page->swatch_count; i++)
        if (draw_swatch(palette_name(i), i, page->swatches[i], i == chosen)) palette_choose(choice, i);
    if (!choice->stop_count) return;
    uint8_t swatch[SWATCH_COLORS][3];
    make_swatch(choice, swatch);
    draw_swatch("From a file", page->swatch_count, swatch, true);
}

void draw_antialiasing(Location *view) {
    static const char *const names[MOST_WINDOW_SAMPLES] = {"Off", "2 × 2", "3 × 3", "4 × 4"};
    int index = MIN(view->samples, MOST_WINDOW_SAMPLES) - 1;
    if (ui_choice("Antialiasing", &index, names, MOST_WINDOW_SAMPLES)) view->samples = index + 1;
}

void page_color(ColorPage *page, Location *view, bool *cycling) {
    Look *look = &view->look;
    draw_palettes(page, &look->palette);
    ui_gap(4);
    int coloring = (int)look->coloring;
    if (ui_choice("Colouring", &coloring, coloring_labels, COLORING_KINDS)) look->coloring = coloring;
    ui_slider("Density", &look->density, 1.0 / 16, 16, true);
    ui_slider("Offset", &look->offset, 0, 1, false);
    draw_antialiasing(view);
    ui_checkbox("Cycle the colours", cycling);
    panel_column(2);
    if (ui_button("Reset", ui_share(3), look->density != 1 || look->offset != 0)) {
        look->density = 1;
        look->offset = 0;
    }
}
