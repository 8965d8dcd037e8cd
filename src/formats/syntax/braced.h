// The syntax of Fractint and Ultra Fractal: many entries "name { key=value ... }", with ";" before a comment and "\" at
// the end of a line that goes on.
#pragma once

#include "formats/syntax/key_values.h"

// False for TOML's "key = {", and for a title with something in braces.
bool braced_opens_entry(const char *line);
// The first word of the entry that the options name, or of the first entry.
bool braced_find(Reading *reading, const char *text, Cursor *body);
// Fills the list from there to the closing brace or the end. A word without "=" is a key with no value.
bool braced_read(KeyValues *kv, Cursor cursor);
