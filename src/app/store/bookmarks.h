// Lists of places to go to: those built in, the bookmarks, and the last view of the run before.
#pragma once

#include "image/output_file.h"
#include "platform/path.h"
#include "view/location.h"

typedef struct {
    char name[256];
    Location view;
    uint32_t key;     // of its thumbnail; 0 until that is asked for
    const char *text; // of a built-in place
    char *path;       // of any other
} ListedPlace;

// A zeroed PlaceList is empty.
typedef struct {
    ListedPlace *places;
    int count;
    int64_t read_at; // the bookmark folder's time when it was read
} PlaceList;

void places_clear(PlaceList *list);
void places_load_built_in(PlaceList *list);
// Reads them again if the folder has changed, which another window may have done. True if it did.
bool places_load_bookmarks(PlaceList *list);

// Writes the location text, and leaves in `path` the name that the file got.
bool view_save(const Location *view, Path *path, OutputMode mode, Error *error);
// Writes a new file, whatever others there are. An empty name stands for the time.
bool bookmark_add(const Location *view, const char *name, Error *error);
bool bookmark_rename(const ListedPlace *place, const char *name, Error *error);
// Moves the file to a folder of its own, and adds it to `removed`.
bool bookmark_remove(const ListedPlace *place, PlaceList *removed, Error *error);
// Takes the last off that list, and makes it a bookmark again.
bool bookmark_restore(PlaceList *removed, Error *error);

// False if none was kept.
bool last_view_load(Location *view);
bool last_view_save(const Location *view, Error *error);
