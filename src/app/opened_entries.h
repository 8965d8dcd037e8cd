// The file of many entries that was opened last.
#pragma once

#include "formats/entry_names.h"
#include "platform/path.h"

// What the panel has found out about an entry.
typedef struct {
    uint32_t key;  // of its thumbnail; 0 until it has been read
    char *refusal; // NULL unless it cannot be opened
} EntryTile;

// A zeroed one is none.
typedef struct {
    Path path;
    EntryNames list;
    EntryTile *tiles;
    int chosen; // from 1
    bool fresh; // the panel has yet to show them
} OpenedEntries;

void opened_entries_clear(OpenedEntries *entries);
// It changes nothing unless the file has several.
bool opened_entries_take(OpenedEntries *entries, const char *path);
