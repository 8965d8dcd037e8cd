// Encodes a picture that is whole in memory, through stb_image_write. Any thread may call these.
#pragma once

#include <stdint.h>

#include "image/output_file.h"

// Readers built on libjpeg stop a little short of the format's 65535, and stb counts bytes in an int.
enum { JPEG_MOST_SIDE = 65500, JPEG_MOST_PIXELS = 700000000 };

typedef struct {
    int width, height;
    const uint8_t *rgb; // sRGB, three bytes a pixel, the top row first, with no gaps
    const char *text;   // optional: the location text, kept as the PNG text chunk "Comment" or as JPEG comments
    int dpi;            // optional, and for JPEG only
} Image;

bool image_fits_jpeg(int width, int height, Error *error);

// These write to an open file, which the caller then finishes or abandons.
bool image_write_png(OutputFile *file, const Image *image, Error *error);
bool image_write_jpeg(OutputFile *file, const Image *image, Error *error);
