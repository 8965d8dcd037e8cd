// A location as text, ours or another program's. Any thread may call these.
#pragma once

#include "base/error.h"
#include "view/location.h"

// The newest value of the key `format`. A text names the oldest format that holds it, so older releases read all they
// can.
enum { LOCATION_TEXT_FORMAT = 2 };

typedef enum { FORMAT_MSCOPE, FORMAT_KFR, FORMAT_F3, FORMAT_KINDS } LocationFormat;

// The location text: TOML with every setting, for .mscope files, the clipboard and pictures. Free it. NULL without
// memory.
char *location_to_text(const Location *location);

// Goes by the extension. "-", and a name without one, mean the location text.
bool location_format_of(const char *path, LocationFormat *format, Error *error);
// Refuses what the format's program would draw as something else.
bool location_fits_format(const Location *location, LocationFormat format, Error *error);
// For a location that fits. Other programs have no automatic limit, so settle it first. Free it. NULL without memory.
char *location_write(const Location *location, LocationFormat format);
