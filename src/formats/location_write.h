// A location as text, ours or another program's. Any thread may call these.
#pragma once

#include "base/error.h"
#include "view/location.h"

typedef struct FileFormat FileFormat;

// The location text: TOML with every setting, for .mscope files, the clipboard and pictures. Free it. NULL without
// memory.
char *location_to_text(const Location *location);

// Goes by the extension. NULL, "-" and a name without one mean the location text. NULL for a format that is not
// written.
const FileFormat *location_format_of(const char *path, Error *error);
// Other programs have no automatic limit, so settle it before writing for them.
bool location_format_is_ours(const FileFormat *format);
// Refuses what the format's program would draw as something else.
bool location_fits_format(const Location *location, const FileFormat *format, Error *error);
// For a location that fits. Free it. NULL without memory.
char *location_write(const Location *location, const FileFormat *format);
