// A location as text, ours or another program's. Any thread may call these.
#pragma once

#include "base/error.h"
#include "view/location.h"

typedef enum { FORMAT_MSCOPE, FORMAT_KFR, FORMAT_F3, FORMAT_KINDS } LocationFormat;

// The location text: TOML with every setting, for .mscope files, the clipboard and pictures. Free it. NULL without
// memory.
char *location_to_text(const Location *location);

// Goes by the extension. "-", and a name without one, mean the location text.
bool location_format_of(const char *path, LocationFormat *format, Error *error);
// Free it. Other programs have no automatic limit, so settle it first; what they cannot draw is refused.
char *location_write(const Location *location, LocationFormat format, Error *error);
