#include "app/ui/panel.h"

#include "app/ui/layout.h"

void panel_init(Panel *panel) {
    *panel = (Panel){.export.settings = export_settings_load()};
    page_view_init(&panel->view);
    page_color_init(&panel->color);
    page_formula_init(&panel->formula);
}

void panel_clear(Panel *panel) {
    page_view_clear(&panel->view);
    page_formula_clear(&panel->formula);
    page_color_clear(&panel->color);
    page_places_clear(&panel->places);
    file_chooser_close(&panel->export.chooser);
}

ExportPage *panel_visit_files(Panel *panel) {
    panel->visiting |= !panel->open;
    panel->open = true;
    panel->page = PAGE_EXPORT;
    return &panel->export;
}

void panel_grant(Panel *panel, TourWish wish, const Saver *saver) {
    if (wish == TOUR_WISH_NONE) return;
    ExportPage *page = panel_visit_files(panel);
    file_chooser_close(&page->chooser);
    if (wish == TOUR_WISH_OPEN) page_export_open(page, saver);
    if (wish == TOUR_WISH_SAVE) page_export_save_tour(page, saver);
    if (wish == TOUR_WISH_EXPORT) page_export_tour(page);
    panel->visiting &= wish != TOUR_WISH_EXPORT;
}

void panel_show_entries(Panel *panel) {
    panel->open = panel->places.shows_entries = true;
    panel->page = PAGE_PLACES;
    panel->drawn_page = PAGES;
}

bool panel_update(Panel *panel) {
    if (!panel->open || panel->page != PAGE_EXPORT) {
        file_chooser_close(&panel->export.chooser);
        panel->visiting = false;
    }
    if (!panel->open || panel->page != PAGE_PLACES) places_clear(&panel->places.removed);
    bool previewed = page_color_update(&panel->color, panel->open && panel->page == PAGE_COLOR);
    return (thumbnails_update(&panel->places.thumbnails) || previewed) && panel->open;
}

static void draw_page(Panel *panel, const PanelTargets *targets) {
    Navigator *navigator = targets->navigator;
    switch (panel->page) {
    case PAGE_VIEW:
        if (page_view(&panel->view, navigator, targets->tools, targets->display, targets->moving))
            panel->page = PAGE_FORMULA;
        break;
    case PAGE_FORMULA: page_formula(&panel->formula, navigator, &panel->places.thumbnails); break;
    case PAGE_COLOR:
        page_color(&panel->color, &navigator->camera.goal, targets->display, targets->cycling, navigator->notices);
        break;
    case PAGE_PLACES: page_places(&panel->places, navigator, targets->display); break;
    default:
        if (page_export(&panel->export, navigator, targets->saver, targets->display) && panel->visiting)
            panel->open = false;
    }
}

static void draw_tabs(Panel *panel) {
    static const char *const names[PAGES] = {"View", "Formula", "Colour", "Places", "Export"};
    ui_begin_heading();
    for (Page page = 0; page < PAGES; page++) {
        if (page > 0) ui_beside(0);
        double wider = page == PAGE_FORMULA ? 8 : page == PAGE_VIEW ? -8 : 0;
        if (ui_tab(names[page], ui_share(PAGES) + wider, page == panel->page)) panel->page = page;
    }
    ui_end_heading();
    if (panel->page != panel->drawn_page) ui_scroll_to_top();
    panel->drawn_page = panel->page;
}

void panel_draw(Panel *panel, const PanelTargets *targets, double height) {
    ui_begin_card(&(UiCard){"panel", MARGIN, MARGIN, .width = PANEL_WIDTH, .most_height = card_room(height),
                            .padding = PANEL_PADDING, .even = true, .opacity = 1, .interactive = true});
    draw_tabs(panel);
    ui_gap(0);
    draw_page(panel, targets);
    ui_end_card();
}
