// Text from a stream, within the limit of its size.
#pragma once

#include <stdio.h>

#include "base/error.h"

bool text_fits_limit(size_t size, Error *error);
// Of a regular file, made plain. Free it. NULL if there is no such text.
char *text_file_load(const char *path);
// The rest of the stream, after the `size` bytes that were taken from it already, made plain. Free it.
char *text_file_read(FILE *stream, const void *taken, size_t size, Error *error);
