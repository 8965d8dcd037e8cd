// Text that was deflated and then spelt in base 64, to pass through mail.
#pragma once

#include <stddef.h>

#include "base/error.h"

typedef struct {
    bool low_bits_first; // as Ultra Fractal has it, and not the standard
    size_t skipped;      // bytes before the zlib or gzip stream
} Packing;

// Reads up to the first character that is neither a blank nor of base 64, and returns the text as text_decode does.
char *text_unpack(const char *packed, Packing packing, size_t most_bytes, Error *error);
