// What a reader is asked for, and what it tells of its work.
#pragma once

#include <stdbool.h>

enum { MOST_TEXT_BYTES = 16 << 20 };

// Zero fields mean the default, and so does NULL for the whole.
typedef struct {
    const char *entry; // which entry of a file that holds several; other files ignore it
    int entry_number;  // the same from 1, since names can repeat
    bool keep_frame;   // the width and the height stay as they are, as in a window
    bool palette_only; // take the colours of whatever it is, and fail if it has none
    bool built_in;     // a typed formula is of no use, so leave out the colourings that would need one
    char **tour;       // a tour's text is left here, to be freed, and nothing changes; without this a tour is refused
} ReadOptions;

typedef enum { FOUND_LOCATION, FOUND_POINT, FOUND_PALETTE, FOUND_TOUR } Found;

typedef struct {
    Found found;
    bool has_entries;  // it is of a format that holds several
    double aspect;     // of the frame that its author saw, if its format has but one; else 0
    char summary[256]; // one line on what was taken, such as "centre -0.75, 0.1; zoom 1e7; iterations 5000"
    char warning[512]; // one line on what was left out; empty if nothing was
} ReadReport;
