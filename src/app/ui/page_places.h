// The panel's page of places and bookmarks.
#pragma once

#include "app/display.h"
#include "app/store/bookmarks.h"
#include "app/work/thumbnails.h"

// A zeroed PlacesPage is ready.
typedef struct {
    PlaceList places, bookmarks;
    PlaceList removed; // bookmarks that can be brought back, since the page was turned to
    int removed_at;    // the index that the last of them had
    Thumbnails thumbnails;
    uint32_t last_view_key;
    char bookmark_name[128];
    bool shows_entries; // of a file, in place of the places
    int unfolded;       // one more than the index of the bookmark whose name and Remove button are shown
} PlacesPage;

void page_places_clear(PlacesPage *page);
void page_places(PlacesPage *page, Navigator *navigator, const Display *display);
// Bookmarks the goal. An empty name stands for the time.
void page_places_bookmark(PlacesPage *page, const Navigator *navigator, const Display *display, const char *name);
