#include "app/ui/page_color.h"

#include "app/motion/views.h"
#include "app/ui/layer_controls.h"
#include "app/ui/layout.h"
#include "app/ui/ui_pictures.h"
#include "color/mapping.h"
#include "gl/colors.h"

enum { SWATCHES_A_ROW = 3, LOOKS_A_ROW = 2 };

void page_color_init(ColorPage *page) {
    *page = (ColorPage){0};
    look_previews_init(&page->previews);
}

void page_color_clear(ColorPage *page) {
    palettes_clear(&page->palettes);
    look_previews_clear(&page->previews);
}

bool page_color_update(ColorPage *page, bool shown) {
    return look_previews_update(&page->previews, shown && !page->adjusting);
}

const char *page_color_step_palette(ColorPage *page, PaletteChoice *choice, int direction) {
    const PaletteList *list = &page->palettes;
    palettes_load(&page->palettes);
    if (list->count == 0) return choice->name;
    int index = palettes_find(list, choice), next = index < 0 ? 0 : (index + list->count + direction) % list->count;
    // Of two with the same colours only one is found, so stopping at the other would be a trap.
    while (palettes_find(list, &list->palettes[next].choice) != next)
        next = (next + list->count + direction) % list->count;
    *choice = list->palettes[next].choice;
    return list->palettes[next].name;
}

static bool draw_swatch(const char *name, int index, const Swatch *swatch, bool chosen) {
    if (index % SWATCHES_A_ROW) ui_beside(0);
    ui_push_key(index);
    bool used = ui_swatch(name, swatch->colors[0], SWATCH_COLORS, ui_share(SWATCHES_A_ROW), chosen);
    ui_pop_key();
    return used;
}

static void draw_palettes(const PaletteList *list, PaletteChoice *choice) {
    int chosen = palettes_find(list, choice);
    for (int i = 0; i < list->count; i++)
        if (draw_swatch(list->palettes[i].name, i, &list->palettes[i].swatch, i == chosen))
            *choice = list->palettes[i].choice;
    if (chosen >= 0) return;
    Swatch swatch = swatch_of(choice);
    draw_swatch("Not in the list: Edit palette can save it", list->count, &swatch, true);
}

void draw_antialiasing(Location *view) {
    static const char *const names[MOST_WINDOW_SAMPLES] = {"Off", "2 × 2", "3 × 3", "4 × 4"};
    int index = MIN(view->samples, MOST_WINDOW_SAMPLES) - 1;
    if (ui_choice("Antialiasing", &index, names, MOST_WINDOW_SAMPLES)) view->samples = index + 1;
}

// `middle_count` is the picture's typical count, whose colour a change to a fixed rate keeps.
static void draw_rate(Look *look, double middle_count) {
    static const char *const transfers[TRANSFER_KINDS] = {"Linear", "Square root", "Cube root", "Logarithmic"};
    bool fixed = look->rate > 0;
    bool toggled = ui_checkbox("Fixed rate", &fixed);
    ui_tip("The colours repeat at the same rate at any depth");
    if (toggled && fixed) look_fix_rate(look, TRANSFER_LINEAR, middle_count);
    if (toggled && !fixed) look_refit(look);
    if (!fixed) return;
    int transfer = (int)look->transfer;
    if (ui_choice("Curve", &transfer, transfers, TRANSFER_KINDS)) look_fix_rate(look, transfer, middle_count);
    double highest = MAX(16 * transfer_count(look->transfer, MAX(middle_count, 1e4)), look->rate);
    ui_slider("Per cycle", &look->rate, MIN(look->transfer == TRANSFER_LINEAR ? 1 : 0.01, look->rate), highest, true);
    if (toggled) ui_reveal();
}

static void draw_more(Look *look, double middle_count, bool *cycling) {
    draw_layers(look);
    draw_inside(look);
    ui_checkbox("Lock the colours", &look->locked);
    ui_tip("Keeps the colours from adapting as you zoom (L)");
    panel_column(2);
    if (ui_button("Fit now", ui_share(3), true)) look_refit(look);
    ui_tip("Fit the colours to this view (F)");
    if (!coloring_traits[look->coloring].equalised) draw_rate(look, middle_count);
    ui_checkbox("Cycle the colours", cycling);
    panel_column(2);
    Look plain = look_default();
    plain.coloring = look->coloring;
    plain.palette = look->palette;
    plain.mapping = look->mapping;
    if (ui_button("Reset", ui_share(3), !look_equal(look, &plain))) *look = plain;
}

static void draw_controls(ColorPage *page, Location *view, double middle_count, bool *cycling) {
    Look *look = &view->look;
    draw_palettes(&page->palettes, &look->palette);
    ui_gap(4);
    int coloring = (int)look->coloring;
    if (ui_choice("Colouring", &coloring, coloring_labels, COLORING_KINDS)) look->coloring = coloring;
    ui_slider("Density", &look->density, 1.0 / 16, 16, true);
    ui_slider("Offset", &look->offset, 0, 1, false);
    if (coloring_traits[look->coloring].relief > 0) draw_light(look);
    draw_antialiasing(view);
    if (ui_button("Edit palette", ui_share(2), true))
        palette_editor_open(&page->editor, &page->palettes, &look->palette);
    ui_beside(0);
    bool toggled = ui_button(page->unfolded ? "Less" : "More…", ui_share(2), true);
    page->unfolded ^= toggled;
    if (page->unfolded) draw_more(look, middle_count, cycling);
    if (toggled) ui_reveal();
}

static void draw_looks(LookPreviews *previews, Location *view, const Display *display) {
    bool is_ready = display_is_finished(display) && views_same_place(view, &display->subject);
    look_previews_want(previews, view, is_ready ? display->limit : 0);
    double width = ui_share(LOOKS_A_ROW);
    for (int i = 0, chosen = finished_look_find(&view->look); i < FINISHED_LOOKS; i++) {
        if (i % LOOKS_A_ROW) ui_beside(0);
        ui_push_key(i);
        if (ui_tile(finished_look_name(i), previews->textures[i], width, width * PREVIEW_HEIGHT / PREVIEW_WIDTH))
            finished_look_apply(&view->look, i);
        if (i == chosen) ui_mark_chosen();
        ui_pop_key();
    }
}

void page_color(ColorPage *page, Location *view, const Display *display, bool *cycling, Notices *notices) {
    palettes_load(&page->palettes);
    if (page->editor.open) {
        palette_editor(&page->editor, &page->palettes, &view->look.palette, notices);
        return;
    }
    if (ui_tab("Looks", ui_share(2), !page->adjusting)) page->adjusting = false;
    ui_beside(0);
    if (ui_tab("Adjust", ui_share(2), page->adjusting)) page->adjusting = true;
    if (page->adjusting)
        draw_controls(page, view, survey_quantile(&display->colors.survey, 0.5), cycling);
    else
        draw_looks(&page->previews, view, display);
}
