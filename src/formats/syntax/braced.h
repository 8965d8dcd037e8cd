// The syntax of Fractint and Ultra Fractal: many entries "name { key=value ... }", with ";" before a comment and "\" at
// the end of a line that goes on.
#pragma once

#include "formats/syntax/key_values.h"

#define PACKED_KEY "::"

typedef enum {
    BLOCK_REMARK, // or anything else that is passed over
    BLOCK_FORMULA,
    BLOCK_ENTRY,
    BLOCK_SAVED_ENTRY, // it has a key that leaves no doubt
} BlockKind;

enum { BLOCK_NAME_SIZE = 128 };

typedef struct {
    char name[BLOCK_NAME_SIZE]; // of a formula, without "frm:" before it and the symmetry after it
    char symmetry[16];
    BlockKind kind;
    TextCursor body; // just past the opening brace
    bool closed;
} BracedBlock;

bool braced_next_block(TextCursor *cursor, BracedBlock *block);
// The next of a kind: BLOCK_FORMULA, or BLOCK_ENTRY for any entry.
bool braced_next(TextCursor *cursor, BlockKind kind, BracedBlock *block);
// The one of that kind that the options name, or the first.
bool braced_choose(Reading *reading, const char *text, BlockKind kind, BracedBlock *found);

// False for TOML's "key = {", and for a title with something in braces.
bool braced_opens_entry(const char *line);
// The entry that the options name, or the first. A word without "=" is a key with no value. An entry that Ultra Fractal
// has packed is one row, with the key PACKED_KEY.
bool braced_parse(KeyValues *kv);
// Of two rows with this key the later counts. NULL if there is none, or it has no value.
Row *braced_row(const KeyValues *kv, const char *key);
// The words of one entry, with no name and no braces.
bool braced_parse_body(KeyValues *kv);
