// Decodes a PNG, to join the pieces of a job.
#pragma once

#include <stdint.h>

#include "base/error.h"

// Into `rgb`, as sRGB with three bytes a pixel. It fails for a file that is damaged or of another size.
bool png_pixels_read(const char *path, int width, int height, uint8_t *rgb, Error *error);
