// Encodes a picture that is whole in memory, through stb_image_write. Any thread may call these.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { JPEG_MOST_SIDE = 65535 };

typedef struct {
    int width, height;
    const uint8_t *rgb; // sRGB, three bytes a pixel, the top row first, with no gaps
    const char *text;   // optional: the location text, kept as the PNG text chunk "Comment" or as JPEG comments
} Image;

typedef struct OutputFile OutputFile;

// These write to an open file, which the caller then finishes or abandons.
bool image_write_png(OutputFile *file, const Image *image, Error *error);
bool image_write_jpeg(OutputFile *file, const Image *image, Error *error);
