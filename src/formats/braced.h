// The syntax of Fractint and Ultra Fractal: many entries "name { key=value ... }", with ";" before a comment and "\" at
// the end of a line that goes on.
#pragma once

#include "formats/key_values.h"

// False for TOML's "key = {", and for a title with something in braces.
bool braced_opens_entry(const char *line);
// Fills the list from the entry that the options name, or from the first. A word without "=" is a key with no value.
bool braced_read(KeyValues *kv, const char *text);
