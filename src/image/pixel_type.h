// What a pixel is, in memory and on its way to a file.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "color/srgb.h"

typedef enum {
    PIXEL_SRGB_8,
    PIXEL_SRGB_16, // each level with its high byte first, as in a PNG
    PIXEL_LIGHT,   // a Light, beside which the file holds the field
    PIXEL_COUNT,   // an int64_t
} PixelType;

static inline size_t pixel_size(PixelType type) {
    static const size_t sizes[] = {
        [PIXEL_SRGB_8] = 3, [PIXEL_SRGB_16] = 6, [PIXEL_LIGHT] = sizeof(Light), [PIXEL_COUNT] = sizeof(int64_t)};
    return sizes[type];
}
