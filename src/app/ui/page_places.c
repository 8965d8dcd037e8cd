#include "app/actions.h"
#include "app/ui/overlay.h"

static void draw_built_in(App *app) {
    PlaceList *list = &app->panel.places;
    if (list->count == 0) places_load_built_in(list);
    if (app->has_last_view && ui_row("Where you left off", zoom_label(app->last_view.zoom).text, ui_share(1)))
        app_go(app, &app->last_view, TRAVEL_LEISURELY);
    for (int i = 0; i < list->count; i++) {
        const Place *place = &list->places[i];
        ui_push_key(i);
        if (ui_row(place->name, place->zoom.text, ui_share(1))) app_open_text(app, place->text, TRAVEL_LEISURELY);
        ui_pop_key();
    }
}

// False if it was removed.
static bool draw_bookmark(App *app, int index) {
    Panel *panel = &app->panel;
    const Place *place = &panel->bookmarks.places[index];
    bool doomed = panel->doomed_bookmark == index + 1;
    double button_width = doomed ? 76 : 24;
    if (ui_row(place->name, place->zoom.text, ui_share(1) - button_width - ITEM_GAP)) {
        panel->doomed_bookmark = 0;
        app_open_file(app, place->path, TRAVEL_LEISURELY);
    }
    ui_beside(0);
    ui_push_key(0);
    bool clicked = ui_row(doomed ? "Remove?" : "×", "", button_width);
    ui_pop_key();
    if (clicked) panel->doomed_bookmark = doomed ? 0 : index + 1;
    if (!clicked || !doomed) return true;
    Error error;
    if (!bookmark_remove(place, &error)) notices_complain(&app->notices, "Not removed", &error);
    return false;
}

static void draw_bookmarks(App *app) {
    Panel *panel = &app->panel;
    const char *name = ui_field("Name", panel->bookmark_name);
    if (name) snprintf(panel->bookmark_name, sizeof panel->bookmark_name, "%s", name);
    bool entered = ui_field_entered();
    if (ui_button("Bookmark this view", ui_share(1), true) || entered) {
        app_add_bookmark(app, panel->bookmark_name);
        *panel->bookmark_name = '\0';
    }
    if (places_load_bookmarks(&panel->bookmarks)) panel->doomed_bookmark = 0;
    for (int i = 0; i < panel->bookmarks.count; i++) {
        ui_push_key(-1 - i);
        if (!draw_bookmark(app, i)) places_clear(&panel->bookmarks);
        ui_pop_key();
    }
}

void page_places(App *app) {
    draw_built_in(app);
    ui_gap(2);
    ui_text(UI_ACCENT, "Bookmarks");
    draw_bookmarks(app);
}
