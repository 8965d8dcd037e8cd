#include "app/ui/page_places.h"

#include <stdlib.h>

#include "app/labels.h"
#include "app/motion/views.h"
#include "app/ui/entry_chooser.h"
#include "app/ui/ui.h"
#include "app/ui/ui_pictures.h"

enum { TILES_A_ROW = 3, TILE_HEIGHT = 60, SMALL_TILE_HEIGHT = 50, FOLD_WIDTH = 26, UNDO_WIDTH = 64 };

void page_places_clear(PlacesPage *page) {
    places_clear(&page->places);
    places_clear(&page->bookmarks);
    places_clear(&page->removed);
    thumbnails_clear(&page->thumbnails);
}

// The window's own picture, if it is of that view and complete.
static void take_thumbnail(const Location *view, const Display *display) {
    if (!display_is_finished(display) || !views_same_place(view, &display->subject)) return;
    uint8_t *rgb = malloc((size_t)view->width * view->height * 3);
    if (!rgb) return;
    if (compositor_read(display->compositor, rgb)) thumbnail_store(view, rgb);
    free(rgb);
}

void page_places_bookmark(PlacesPage *page, const Navigator *navigator, const Display *display, const char *name) {
    Error error;
    if (bookmark_add(&navigator->camera.goal, name, &error)) {
        take_thumbnail(&navigator->camera.goal, display);
        notices_add(navigator->notices, NOTICE_ECHO, "Bookmarked, under Places in the panel");
    } else {
        notices_complain(navigator->notices, "Not bookmarked", &error);
    }
    places_clear(&page->bookmarks);
}

// Only those in sight are asked for.
static unsigned thumbnail_of(PlacesPage *page, const Location *view, uint32_t *key, bool kept) {
    if (!ui_has_room_for(TILE_HEIGHT)) return 0;
    if (!*key) *key = thumbnail_key(view);
    return thumbnails_get(&page->thumbnails, view, *key, kept);
}

static bool draw_tile(int index, const char *name, const Location *view, unsigned texture) {
    char tip[320];
    snprintf(tip, sizeof tip, "%s, at zoom %s", name, zoom_label(view->zoom).text);
    if (index % TILES_A_ROW) ui_beside(0);
    ui_push_key(index);
    bool used = ui_tile(name, texture, ui_share(TILES_A_ROW), TILE_HEIGHT);
    ui_pop_key();
    ui_tip(tip);
    return used;
}

static void draw_built_in(PlacesPage *page, Navigator *navigator) {
    PlaceList *list = &page->places;
    const Location *last = &navigator->last_view;
    if (list->count == 0) places_load_built_in(list);
    int first = navigator->has_last_view;
    if (first && draw_tile(0, "Last visit", last, thumbnail_of(page, last, &page->last_view_key, false)))
        navigator_visit(navigator, last, TRAVEL_LEISURELY);
    for (int i = 0; i < list->count; i++) {
        ListedPlace *place = &list->places[i];
        if (draw_tile(first + i, place->name, &place->view, thumbnail_of(page, &place->view, &place->key, true)))
            navigator_open_text(navigator, place->text, TRAVEL_LEISURELY);
    }
}

// These three are false if the list has changed.
static bool draw_bookmark_tools(PlacesPage *page, int index, Notices *notices) {
    const ListedPlace *place = &page->bookmarks.places[index];
    Error error;
    const char *name = ui_field("Rename", place->name);
    if (name && !bookmark_rename(place, name, &error)) notices_complain(notices, "Not renamed", &error);
    if (!ui_button("Remove this bookmark", ui_share(1), true)) return !name;
    if (!bookmark_remove(place, &page->removed, &error)) notices_complain(notices, "Not removed", &error);
    page->removed_at = index;
    thumbnail_forget(place->key);
    return false;
}

static bool draw_bookmark(PlacesPage *page, Navigator *navigator, int index) {
    ListedPlace *place = &page->bookmarks.places[index];
    double tile_width = SMALL_TILE_HEIGHT * (double)THUMBNAIL_WIDTH / THUMBNAIL_HEIGHT;
    double width = ui_share(1) - tile_width - ITEM_GAP;
    bool chosen = ui_tile("", thumbnail_of(page, &place->view, &place->key, true), tile_width, SMALL_TILE_HEIGHT);
    ui_beside(0);
    ui_begin_group();
    chosen |= ui_row(place->name, "", width);
    ui_push_key(1);
    char zoom[48];
    snprintf(zoom, sizeof zoom, "zoom %s", zoom_label(place->view.zoom).text);
    chosen |= ui_row("", zoom, width - FOLD_WIDTH - ITEM_GAP);
    ui_beside(0);
    ui_push_key(2);
    bool toggled = ui_row("…", "", FOLD_WIDTH);
    if (toggled) page->unfolded = page->unfolded == index + 1 ? 0 : index + 1;
    ui_tip("Rename or remove");
    ui_pop_key();
    ui_pop_key();
    ui_end_group();
    if (chosen) navigator_open_file(navigator, place->path, TRAVEL_LEISURELY);
    bool unchanged = page->unfolded != index + 1 || draw_bookmark_tools(page, index, navigator->notices);
    if (toggled) ui_reveal();
    return unchanged;
}

static bool draw_undo(PlaceList *removed, Notices *notices) {
    Error error;
    ui_row(removed->places[removed->count - 1].name, "removed", ui_share(1) - UNDO_WIDTH - ITEM_GAP);
    ui_beside(0);
    if (!ui_button("Undo", UNDO_WIDTH, true)) return true;
    if (!bookmark_restore(removed, &error)) notices_complain(notices, "Not brought back", &error);
    return false;
}

static void draw_bookmarks(PlacesPage *page, Navigator *navigator) {
    if (places_load_bookmarks(&page->bookmarks)) page->unfolded = 0;
    int count = page->bookmarks.count, undo_at = page->removed.count ? MIN(page->removed_at, count) : -1;
    bool unchanged = true;
    for (int i = 0; i <= count; i++) {
        if (i == undo_at) unchanged &= draw_undo(&page->removed, navigator->notices);
        ui_push_key(-1 - i);
        if (i < count) unchanged &= draw_bookmark(page, navigator, i);
        ui_pop_key();
    }
    if (!unchanged) places_clear(&page->bookmarks);
}

static void draw_new_bookmark(PlacesPage *page, const Navigator *navigator, const Display *display) {
    const char *name = ui_field("Name", page->bookmark_name);
    if (name) snprintf(page->bookmark_name, sizeof page->bookmark_name, "%s", name);
    bool entered = ui_field_entered();
    if (!ui_button("Bookmark this view", ui_share(1), true) && !entered) return;
    page_places_bookmark(page, navigator, display, page->bookmark_name);
    *page->bookmark_name = '\0';
}

static void draw_entry_tabs(PlacesPage *page, const OpenedEntries *entries) {
    char label[64];
    snprintf(label, sizeof label, "%s entries", count_label(entries->list.count).text);
    if (ui_tab("Places", ui_share(2), !page->shows_entries)) page->shows_entries = false;
    ui_beside(0);
    if (ui_tab(label, ui_share(2), page->shows_entries)) page->shows_entries = true;
    ui_tip(path_name(entries->path.text));
}

void page_places(PlacesPage *page, Navigator *navigator, const Display *display) {
    if (navigator->entries.list.count) draw_entry_tabs(page, &navigator->entries);
    if (page->shows_entries) {
        entry_chooser(navigator, &page->thumbnails);
        return;
    }
    draw_new_bookmark(page, navigator, display);
    draw_bookmarks(page, navigator);
    ui_gap(2);
    draw_built_in(page, navigator);
}
