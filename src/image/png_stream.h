// Writes a PNG of any size, some rows at a time, deflating strips of them on all of a pool's threads.
// The bytes depend on the pixels and on how they are handed over, and not on the number of threads.
#pragma once

#include <stdint.h>

#include "base/pool.h"
#include "base/task.h"
#include "image/output_file.h"
#include "image/pixel_type.h"

// Zeroed but for `file`, `width` and `pixel` to begin with; end it with png_stream_clear.
typedef struct {
    OutputFile *file;
    int width;
    PixelType pixel;        // sRGB, of either depth
    unsigned long checksum; // Adler-32 of what has been deflated
    uint8_t *buffer;
    size_t buffer_size;
    struct z_stream_s *deflaters; // one for each of the pool's workers, started by its first strip
    int deflater_count;
} PngStream;

// `dpi` and `text` are optional.
bool png_stream_start(PngStream *stream, int height, int dpi, const char *text, Error *error);
// Always with the same pool.
bool png_stream_write(PngStream *stream, const uint8_t *rgb, int rows, Pool *pool, const Task *task, Error *error);
bool png_stream_end(PngStream *stream, Error *error);
void png_stream_clear(PngStream *stream);
