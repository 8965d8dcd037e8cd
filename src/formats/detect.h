// Tells the syntaxes apart, by the first line that only one of them has.
#pragma once

#include "formats/syntax/key_values.h"

typedef enum {
    SYNTAX_NONE,
    SYNTAX_KEYED,
    SYNTAX_BRACED,
    SYNTAX_ARGUMENTS, // the words of a braced entry, as they stand on Fractint's command line
    SYNTAX_COMMANDS,
    SYNTAX_SECTIONS,
    SYNTAX_LEVELS, // lines of three numbers, which make no rows
} Syntax;

Syntax detect_syntax(const char *text);
// Fills the list, as far as its text fits the syntax.
Syntax detect_and_parse(KeyValues *kv);
// A picture may carry other text than a location, and some of it could pass for a point or a palette.
bool detect_location(const char *text);
// Whether it has the stops of formats/tour/tour_text.h.
bool detect_tour(const char *text);
