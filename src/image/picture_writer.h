// A picture file in any of our formats, written from top to bottom. It appears whole or not at all.
// One thread at a time may call a writer.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/pool.h"
#include "base/task.h"
#include "image/pixel_type.h"
#include "view/location.h"

// Each has a row in picture_writer.c. An .exr holds more than pixels, and has a writer of its own in image/exr.
typedef enum { PICTURE_PNG, PICTURE_JPEG, PICTURE_PPM, PICTURE_NPY, PICTURE_EXR } PictureFormat;

typedef struct {
    PictureFormat format;
    PixelType pixel;
    int width, height;
    int dpi;          // 0 for none
    const char *text; // optional: the location text, which PNG and JPEG keep; JPEG reads it when the writer closes
} PictureHeader;

typedef struct PictureWriter PictureWriter;

// Without the text.
PictureHeader picture_header_of(PictureFormat format, const Location *view);
// For the format that a path's extension names; "-" is PPM. It refuses a size that the format cannot hold.
bool picture_header_init(PictureHeader *header, const char *path, const Location *view, Error *error);

PictureWriter *picture_writer_open(const char *path, const PictureHeader *header, Error *error);
// If so, none of the pool's jobs may write its rows.
bool picture_writer_uses_pool(const PictureWriter *writer);
// The next rows.
bool picture_writer_write(PictureWriter *writer, const uint8_t *pixels, int rows, Pool *pool, const Task *task,
                          Error *error);
// Frees the writer. If `complete`, it keeps the file and returns whether that worked; else it discards it and
// returns false, leaving the error as it is.
bool picture_writer_close(PictureWriter *writer, bool complete, Error *error);
