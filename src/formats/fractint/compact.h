// A formula as Fractint reads it: in small letters, without blanks and comments, and with a comma between statements.
#pragma once

#include <stddef.h>

// It stands for the comma between the two numbers of a complex constant.
#define PAIR_MARK "~"

// Of the text up to its end or its closing brace. Doing it twice changes nothing. Free it. NULL without memory.
char *frm_compact(const char *text);
// These are 0 if none starts here. A number has no sign.
size_t frm_number_length(const char *text);
size_t frm_name_length(const char *text);
