// The names in a file of many entries, in the order of ReadOptions.entry_number.
#pragma once

#include "formats/syntax/braced.h"

typedef struct {
    char (*names)[BLOCK_NAME_SIZE]; // free it
    int count;
} EntryNames;

// There are none for a file of any other kind, and after a failure.
EntryNames entry_names_read(const char *path);
