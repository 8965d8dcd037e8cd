// Finds the text that a PNG, JPEG or EXR picture carries, without decoding a pixel. Any thread may call these.
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum { PICTURE_SIGNATURE_SIZE = 2 };

// Whether a file of which these bytes have been read is a picture.
bool picture_signature(FILE *stream, const uint8_t start[PICTURE_SIGNATURE_SIZE]);
// Reads on from the signature to the first text that `is_wanted` takes, and returns it as text_decode does. It fails if
// there is none, or if the picture's texts are over `most_bytes` in all.
char *picture_text(FILE *stream, const uint8_t start[PICTURE_SIGNATURE_SIZE], size_t most_bytes,
                   bool (*is_wanted)(const char *text), Error *error);
