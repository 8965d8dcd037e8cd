// Reads locations and palettes in every format that we know, told apart by content. Any thread may call these.
//
// A location replaces the place, the fractal and the limit, and as much of the frame and the look as it holds. A
// palette replaces only the palette, and a bare point only the centre. A failure changes nothing.
#pragma once

#include <stddef.h>

#include "formats/settings/settings.h"
#include "formats/syntax/read_report.h"

// `report` may be NULL. Pasted text is `size` bytes in any encoding.
bool location_read_text(Location *location, const char *text, size_t size, const ReadOptions *options,
                        ReadReport *report, Error *error);
// A text file, or a picture that carries text. "-" is standard input.
bool location_read_file(Location *location, const char *path, const ReadOptions *options, ReadReport *report,
                        Error *error);
// The same, for a caller with more settings to add.
bool builder_read_file(LocationBuilder *builder, const char *path, const ReadOptions *options, ReadReport *report,
                       Error *error);
