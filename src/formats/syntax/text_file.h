// Text from a stream, within the limit of its size.
#pragma once

#include <stdio.h>

#include "base/error.h"

bool text_fits_limit(size_t size, Error *error);
// The rest of the stream, after the `size` bytes that were taken from it already, made plain. Free it.
char *text_file_read(FILE *stream, const void *taken, size_t size, Error *error);
