// Fractint mirrors one half of a picture where a formula or an entry says that it may, and does not check.
#pragma once

#include "formats/fractint/entry.h"

// Adds the statements, in Fractint's language, that fold the plane as the view's picture was mirrored. There are none
// for a symmetry that the view's formula has anyway. `word` follows the formula's name, and may be empty.
void par_write_mirrors(TextBuffer *text, Reading *reading, const ParEntry *entry, const char *word);
