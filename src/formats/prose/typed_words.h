// A typed formula in hand-written text. Its signs would mislead the scanner, so it is lifted out first.
#pragma once

#include <stddef.h>

#include "formats/prose/statements.h"

typedef struct {
    FormulaSource *source;          // the parts that were found
    ptrdiff_t places[SOURCE_PARTS]; // where they stood in the text
    bool is_labelled;               // the step stood under the name of its setting
    Error failure;                  // of an equation that is no formula, unless its status is STATUS_OK
} TypedWords;

// Leaves spaces in the text for what it takes. Release the source.
void typed_words_lift(TypedWords *words, char *text);
// Adds them to what the rest of the text states, which then needs the source.
void typed_words_state(const TypedWords *words, Statements *statements, Reading *reading);
