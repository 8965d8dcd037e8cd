// A location as people write it: among prose, in a list or a table, as JSON, a link or a command line.
#pragma once

#include "formats/syntax/key_values.h"

// It takes the text, and none of the rows.
bool prose_read(const KeyValues *kv);
// Whether it spells out a formula that is not built in.
bool prose_has_typed_formula(const char *text);
// Whether people use this key for some part of a location.
bool prose_knows_key(const char *key);
// Whether a row gives the centre under a name such as "centerX". If the rows lack a program's own name for it, they are
// someone's code or settings, whatever other keys they share with that program.
bool prose_has_centre_key(const KeyValues *kv);
