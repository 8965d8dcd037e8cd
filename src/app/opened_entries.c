#include "app/opened_entries.h"

#include <stdlib.h>

void opened_entries_clear(OpenedEntries *entries) {
    for (int i = 0; i < entries->list.count; i++) free(entries->tiles[i].refusal);
    free(entries->tiles);
    free(entries->list.names);
    *entries = (OpenedEntries){0};
}

bool opened_entries_take(OpenedEntries *entries, const char *path) {
    OpenedEntries taken = {.list = entry_names_read(path), .chosen = 1, .fresh = true};
    if (taken.list.count > 1 && path_join(&taken.path, "", path, &(Error){0}))
        taken.tiles = calloc((size_t)taken.list.count, sizeof *taken.tiles);
    if (!taken.tiles) return free(taken.list.names), false;
    opened_entries_clear(entries);
    *entries = taken;
    return true;
}
