// What is wrong with a typed formula, and where.
#pragma once

#include "formula/source.h"

typedef struct {
    SourcePart part;
    int start, length; // in bytes of that part's text
    bool lacks_value;  // it is a name that could be a parameter
    Error error;       // the cause alone. Unless its status is STATUS_BAD_INPUT, it has no place.
} Mistake;

// For `return mistake_report(...)`: fails with the column, the line if the text has several, and the cause.
bool mistake_report(const Mistake *mistake, const char *text, Error *error);
