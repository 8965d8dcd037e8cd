// The panel's page of places and bookmarks.
#pragma once

#include "app/navigator.h"
#include "app/store/bookmarks.h"

// A zeroed PlacesPage is ready.
typedef struct {
    PlaceList places, bookmarks;
    char bookmark_name[128];
    int doomed_bookmark; // one more than the index of the bookmark whose removal awaits a second click
} PlacesPage;

void page_places_clear(PlacesPage *page);
void page_places(PlacesPage *page, Navigator *navigator);
// Bookmarks the goal. An empty name stands for the time.
void page_places_bookmark(PlacesPage *page, const Navigator *navigator, const char *name);
