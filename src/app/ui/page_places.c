#include "app/ui/page_places.h"

#include "app/ui/ui.h"

void page_places_clear(PlacesPage *page) {
    places_clear(&page->places);
    places_clear(&page->bookmarks);
}

void page_places_bookmark(PlacesPage *page, const Navigator *navigator, const char *name) {
    Error error;
    if (bookmark_add(&navigator->camera.goal, name, &error))
        notices_add(navigator->notices, NOTICE_ECHO, "Bookmarked, under Places in the panel");
    else
        notices_complain(navigator->notices, "Not bookmarked", &error);
    places_clear(&page->bookmarks);
}

static void draw_built_in(PlacesPage *page, Navigator *navigator) {
    PlaceList *list = &page->places;
    if (list->count == 0) places_load_built_in(list);
    if (navigator->has_last_view &&
        ui_row("Where you left off", zoom_label(navigator->last_view.zoom).text, ui_share(1)))
        navigator_visit(navigator, &navigator->last_view, TRAVEL_LEISURELY);
    for (int i = 0; i < list->count; i++) {
        const Place *place = &list->places[i];
        ui_push_key(i);
        if (ui_row(place->name, place->zoom.text, ui_share(1)))
            navigator_open_text(navigator, place->text, TRAVEL_LEISURELY);
        ui_pop_key();
    }
}

// False if it was removed.
static bool draw_bookmark(PlacesPage *page, Navigator *navigator, int index) {
    const Place *place = &page->bookmarks.places[index];
    bool doomed = page->doomed_bookmark == index + 1;
    double button_width = doomed ? 76 : 24;
    if (ui_row(place->name, place->zoom.text, ui_share(1) - button_width - ITEM_GAP)) {
        page->doomed_bookmark = 0;
        navigator_open_file(navigator, place->path, TRAVEL_LEISURELY);
    }
    ui_beside(0);
    ui_push_key(0);
    bool clicked = ui_row(doomed ? "Remove?" : "×", "", button_width);
    ui_pop_key();
    if (clicked) page->doomed_bookmark = doomed ? 0 : index + 1;
    if (!clicked || !doomed) return true;
    Error error;
    if (!bookmark_remove(place, &error)) notices_complain(navigator->notices, "Not removed", &error);
    return false;
}

static void draw_bookmarks(PlacesPage *page, Navigator *navigator) {
    const char *name = ui_field("Name", page->bookmark_name);
    if (name) snprintf(page->bookmark_name, sizeof page->bookmark_name, "%s", name);
    bool entered = ui_field_entered();
    if (ui_button("Bookmark this view", ui_share(1), true) || entered) {
        page_places_bookmark(page, navigator, page->bookmark_name);
        *page->bookmark_name = '\0';
    }
    if (places_load_bookmarks(&page->bookmarks)) page->doomed_bookmark = 0;
    for (int i = 0; i < page->bookmarks.count; i++) {
        ui_push_key(-1 - i);
        if (!draw_bookmark(page, navigator, i)) places_clear(&page->bookmarks);
        ui_pop_key();
    }
}

void page_places(PlacesPage *page, Navigator *navigator) {
    draw_built_in(page, navigator);
    ui_gap(2);
    ui_text(UI_ACCENT, "Bookmarks");
    draw_bookmarks(page, navigator);
}
