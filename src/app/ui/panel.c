#include <stdlib.h>

#include "app/ui/overlay.h"

void panel_clear(Panel *panel) {
    places_clear(&panel->places);
    places_clear(&panel->bookmarks);
    location_clear(&panel->written);
    for (int i = 0; i < COUNT_OF(panel->centre_texts); i++) free(panel->centre_texts[i]);
}

void panel_column(int column) {
    ui_beside(PANEL_PADDING + column * (ui_share(3) + ITEM_GAP));
}

void panel_draw(App *app) {
    static const struct {
        const char *name;
        void (*draw)(App *app);
    } pages[PAGES] = {{"View", page_view}, {"Colour", page_color}, {"Places", page_places}, {"Export", page_export}};
    double room = fmax(overlay_size(app).y - 2 * MARGIN - STATUS_ROOM, STATUS_ROOM);
    ui_begin_card(&(UiCard){"panel", MARGIN, MARGIN, .width = PANEL_WIDTH, .most_height = room,
                            .padding = PANEL_PADDING, .even = true, .opacity = 1, .interactive = true});
    for (Page page = 0; page < PAGES; page++) {
        if (page > 0) ui_beside(0);
        if (ui_tab(pages[page].name, ui_share(PAGES), page == app->panel.page)) app->panel.page = page;
    }
    ui_gap(0);
    pages[app->panel.page].draw(app);
    ui_end_card();
}
