// The syntax of "key = value" and "Key: value" lines. It takes TOML, with tables, arrays and all four kinds of string,
// and also what people make of it: no quotes, several keys on a line, numbers wrapped over lines, and other text.
#pragma once

#include "formats/syntax/key_values.h"

// After a failure, the list has the rows before it.
bool keyed_parse(KeyValues *kv);

// A key at the start of a line.
typedef struct {
    char name[KEY_SIZE];
    char separator;    // '=', ':', or ' ' before a number
    const char *value; // where it starts
} Key;

bool keyed_scan_key(const char *text, Key *key);
