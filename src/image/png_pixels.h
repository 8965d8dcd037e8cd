// Decodes a PNG, to join the pieces of a job.
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "image/pixel_type.h"

// Into `rgb`, as sRGB of either depth, whichever the file has. It fails for a file that is damaged or of another size.
bool png_pixels_read(const char *path, int width, int height, PixelType pixel, uint8_t *rgb, Error *error);
