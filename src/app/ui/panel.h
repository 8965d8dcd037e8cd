// The panel, and its pages.
#pragma once

#include "app/tour/card.h"
#include "app/ui/page_color.h"
#include "app/ui/page_export.h"
#include "app/ui/page_formula.h"
#include "app/ui/page_places.h"
#include "app/ui/page_view.h"

typedef enum { PAGE_VIEW, PAGE_FORMULA, PAGE_COLOR, PAGE_PLACES, PAGE_EXPORT, PAGES } Page;

typedef struct {
    bool open;
    bool visiting; // it was opened only to choose a file
    Page page, drawn_page;
    ViewPage view;
    FormulaPage formula;
    ColorPage color;
    PlacesPage places;
    ExportPage export;
} Panel;

// What the pages show and change.
typedef struct {
    Navigator *navigator;
    Display *display;
    Saver *saver;
    ViewTools tools;
    bool *cycling;
    bool moving;
} PanelTargets;

void panel_init(Panel *panel);
void panel_clear(Panel *panel);
// Turns to the page that chooses files, and leaves that to be started.
ExportPage *panel_visit_files(Panel *panel);
// Opens it at the entries of a file.
void panel_show_entries(Panel *panel);
// Turns to the page that does what the tour's card asks for.
void panel_grant(Panel *panel, TourWish wish, const Saver *saver);
// Call it in each turn of the loop, open or not. True if it has more to show.
bool panel_update(Panel *panel);
// `height` is the window's, in points.
void panel_draw(Panel *panel, const PanelTargets *targets, double height);
