// What stands between a label and its value.
#pragma once

#include "formats/prose/scanner.h"

typedef struct {
    const char *value;
    char mark;   // ':' or the like; '-' for a dash that stands apart, and 'o' after the dashes of an option
    bool worded; // by "is", "of about" or the like
    bool next_line;
} Connector;

Connector connector_after(const ProseScanner *scanner, const ProseLabel *label);
// Whether an operator and a term follow the value's first number, as in "1.0 / scale" or "0.36 - 3e-14".
bool connector_value_goes_on(const Connector *connector, const ProseNumber *number);
