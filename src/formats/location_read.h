// Reads locations and palettes in every format that we know, told apart by content. Any thread may call these.
//
// A location replaces the place, the fractal and the limit, and as much of the frame and the look as it holds. A
// palette replaces only the palette, and a bare point only the centre. A failure changes nothing.
#pragma once

#include <stddef.h>

#include "formats/settings/settings.h"

enum { MOST_TEXT_BYTES = 16 << 20 };

// Zero fields mean the default, and so does NULL for the whole.
typedef struct {
    const char *entry; // which entry of a file that holds several; other files ignore it
    bool keep_frame;   // the width and the height stay as they are, as in a window
    bool palette_only; // take the colours of whatever it is, and fail if it has none
} ReadOptions;

typedef enum { FOUND_LOCATION, FOUND_POINT, FOUND_PALETTE } Found;

typedef struct {
    Found found;
    bool has_entries;  // it is of a format that holds several
    char summary[256]; // one line on what was taken, such as "centre -0.75, 0.1; zoom 1e7; iterations 5000"
    char warning[512]; // one line on what was left out; empty if nothing was
} ReadReport;

// `report` may be NULL. Pasted text is `size` bytes in any encoding.
bool location_read_text(Location *location, const char *text, size_t size, const ReadOptions *options,
                        ReadReport *report, Error *error);
// A text file, or a picture that carries text. "-" is standard input.
bool location_read_file(Location *location, const char *path, const ReadOptions *options, ReadReport *report,
                        Error *error);
// The same, for a caller with more settings to add.
bool builder_read_file(LocationBuilder *builder, const char *path, const ReadOptions *options, ReadReport *report,
                       Error *error);
