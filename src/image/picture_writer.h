// A picture file in any of our formats, written from top to bottom. It appears whole or not at all.
// One thread at a time may call a writer.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/pool.h"
#include "base/task.h"

// Each has a row in picture_writer.c.
typedef enum { PICTURE_PNG, PICTURE_JPEG, PICTURE_PPM, PICTURE_NPY } PictureFormat;

typedef struct {
    PictureFormat format;
    int width, height;
    const char *text; // optional: the location text, which PNG and JPEG keep; JPEG reads it when the writer closes
} PictureHeader;

typedef struct PictureWriter PictureWriter;

// The format that a path's extension names; "-" is PPM. It refuses a size that the format cannot hold.
bool picture_header_init(PictureHeader *header, const char *path, int width, int height, Error *error);
// If so, a pixel is an int64_t count, and otherwise three bytes of sRGB.
bool picture_holds_counts(PictureFormat format);
size_t picture_pixel_size(PictureFormat format);
// If so, none of the pool's jobs may write its rows.
bool picture_uses_pool(PictureFormat format);

PictureWriter *picture_writer_open(const char *path, const PictureHeader *header, Error *error);
// The next rows.
bool picture_writer_write(PictureWriter *writer, const uint8_t *pixels, int rows, Pool *pool, const Task *task,
                          Error *error);
// Frees the writer. If `complete`, it keeps the file and returns whether that worked; else it discards it and
// returns false, leaving the error as it is.
bool picture_writer_close(PictureWriter *writer, bool complete, Error *error);
