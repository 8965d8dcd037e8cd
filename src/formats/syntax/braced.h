// The syntax of Fractint and Ultra Fractal: many entries "name { key=value ... }", with ";" before a comment and "\" at
// the end of a line that goes on.
#pragma once

#include "formats/syntax/key_values.h"

#define PACKED_KEY "::"

// False for TOML's "key = {", and for a title with something in braces.
bool braced_opens_entry(const char *line);
// The entry that the options name, or the first. A word without "=" is a key with no value. An entry that Ultra Fractal
// has packed is one row, with the key PACKED_KEY.
bool braced_parse(KeyValues *kv);
// The words of one entry, with no name and no braces.
bool braced_parse_body(KeyValues *kv);
