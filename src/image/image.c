#include "image/image.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/common.h"
#include "image/png_chunks.h"

// zlib is several times faster than stb's own deflate, and its files are smaller.
static unsigned char *deflate_whole(const unsigned char *data, int size, int *deflated_size, int quality) {
    (void)quality;
    uLongf room = compressBound((uLong)size);
    unsigned char *deflated = malloc(room);
    if (deflated && compress2(deflated, &room, data, (uLong)size, 4) != Z_OK) {
        free(deflated);
        return NULL;
    }
    *deflated_size = (int)room;
    return deflated;
}

#define STBIW_ZLIB_COMPRESS deflate_whole
#ifndef __clang_analyzer__ // which would report on stb's code as if it were ours
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#include <stb_image_write.h>

// Above 90, stb keeps the colour of every pixel, which filaments need.
enum { JPEG_QUALITY = 92, JPEG_START_SIZE = 20, JPEG_MOST_COMMENT = 65533, PNG_MOST_PIXELS = 1 << 28 };

// stb writes no text and ignores failures, so its bytes pass through this.
typedef struct {
    OutputFile *file;
    const Image *image;
    size_t start_size; // of what is written through `write_start`, which adds the text
    bool (*write_start)(OutputFile *file, const uint8_t *start, const Image *image, Error *error);
    bool good;
    Error *error;
    size_t held;
    uint8_t buffer[16384]; // the JPEG encoder hands over one byte at a time
} Sink;

static void flush(Sink *sink) {
    size_t start = MIN(sink->start_size, sink->held);
    sink->good = sink->good && (!start || sink->write_start(sink->file, sink->buffer, sink->image, sink->error)) &&
                 output_file_write(sink->file, sink->buffer + start, sink->held - start, sink->error);
    sink->start_size = sink->held = 0;
}

static void take_bytes(void *context, void *data, int size) {
    Sink *sink = context;
    for (size_t done = 0; done < (size_t)size;) {
        size_t length = MIN((size_t)size - done, sizeof sink->buffer - sink->held);
        memcpy(sink->buffer + sink->held, (const uint8_t *)data + done, length);
        sink->held += length;
        done += length;
        if (sink->held == sizeof sink->buffer) flush(sink);
    }
}

static bool write_png_start(OutputFile *file, const uint8_t *start, const Image *image, Error *error) {
    return output_file_write(file, start, PNG_START_SIZE, error) && png_write_description(file, image->text, error);
}

bool image_write_png(OutputFile *file, const Image *image, Error *error) {
    if ((int64_t)image->width * image->height > PNG_MOST_PIXELS)
        return FAIL(error, STATUS_BAD_INPUT, "a screenshot can have at most %d pixels", PNG_MOST_PIXELS);
    Sink sink = {file, image, PNG_START_SIZE, write_png_start, true, error, 0, {0}};
    if (!stbi_write_png_to_func(take_bytes, &sink, image->width, image->height, 3, image->rgb, 0))
        return FAIL_MEMORY(error);
    flush(&sink);
    return sink.good;
}

static bool write_jpeg_comments(OutputFile *file, const char *text, Error *error) {
    for (size_t left = text ? strlen(text) : 0; left > 0;) {
        size_t length = MIN(left, JPEG_MOST_COMMENT);
        uint8_t marker[] = {0xff, 0xfe, (uint8_t)((length + 2) >> 8), (uint8_t)(length + 2)};
        if (!output_file_write(file, marker, sizeof marker, error) || !output_file_write(file, text, length, error))
            return false;
        text += length;
        left -= length;
    }
    return true;
}

static bool write_jpeg_start(OutputFile *file, const uint8_t *start, const Image *image, Error *error) {
    enum { RESOLUTION_AT = 13, PER_INCH = 1 };
    uint8_t jfif[JPEG_START_SIZE], high = (uint8_t)(image->dpi >> 8), low = (uint8_t)image->dpi;
    const uint8_t resolution[] = {PER_INCH, high, low, high, low};
    memcpy(jfif, start, sizeof jfif);
    if (image->dpi) memcpy(jfif + RESOLUTION_AT, resolution, sizeof resolution);
    return output_file_write(file, jfif, sizeof jfif, error) && write_jpeg_comments(file, image->text, error);
}

bool image_fits_jpeg(int width, int height, Error *error) {
    if (width > JPEG_MOST_SIDE || height > JPEG_MOST_SIDE)
        return FAIL(error, STATUS_BAD_INPUT, "a JPEG can have at most %d pixels a side; use .png", JPEG_MOST_SIDE);
    if ((int64_t)width * height > JPEG_MOST_PIXELS)
        return FAIL(error, STATUS_BAD_INPUT, "a JPEG can have at most %d pixels; use .png", JPEG_MOST_PIXELS);
    return true;
}

bool image_write_jpeg(OutputFile *file, const Image *image, Error *error) {
    if (!image_fits_jpeg(image->width, image->height, error)) return false;
    Sink sink = {file, image, JPEG_START_SIZE, write_jpeg_start, true, error, 0, {0}};
    stbi_write_jpg_to_func(take_bytes, &sink, image->width, image->height, 3, image->rgb, JPEG_QUALITY);
    flush(&sink);
    return sink.good;
}
