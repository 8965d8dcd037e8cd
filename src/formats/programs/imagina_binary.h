// Imagina's binary locations (.im).
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum { IMAGINA_MOST_NUMBER_BYTES = 1 << 19 };

// Whether a file that starts with these two bytes is one.
bool imagina_signature(const uint8_t start[2]);
// Reads on from there, and returns the location as the text of an .imt file. The orbit after it is left unread.
char *imagina_text(FILE *stream, Error *error);
