// Files that a file names. Each is sought by its bare name in that file's own folder, so that a file from a stranger
// reaches nothing else.
#pragma once

#include "formats/syntax/reading.h"

// Without its drive and folders, as any system writes them.
const char *beside_name(const char *name);
// Its plain text. The name may be in any letter case, and lack its extension. Free it. NULL if there is no such text.
char *beside_load(const Reading *reading, const char *name, const char *extension);
