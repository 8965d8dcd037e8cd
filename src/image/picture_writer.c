#include "image/picture_writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/common.h"
#include "image/image.h"
#include "image/png_stream.h"
#include "text/text.h"

struct PictureWriter {
    PictureHeader header;
    OutputFile *file;
    PngStream png;
    uint8_t *whole; // JPEG only: stb takes the picture in one piece
    int rows_written;
};

// Some rows on their way to the file.
typedef struct {
    const uint8_t *pixels;
    int count;
    size_t row_size;
    Pool *pool;
    const Task *task;
} PixelRows;

static bool write_raw(PictureWriter *writer, PixelRows rows, Error *error) {
    return output_file_write(writer->file, rows.pixels, rows.row_size * (size_t)rows.count, error);
}

static bool start_ppm(PictureWriter *writer, Error *error) {
    char line[32];
    int length = snprintf(line, sizeof line, "P6\n%d %d\n255\n", writer->header.width, writer->header.height);
    return output_file_write(writer->file, line, (size_t)length, error);
}

static bool start_npy(PictureWriter *writer, Error *error) {
    enum { PREFIX = 10, SIZE = 128 }; // NumPy wants the data to start at a multiple of 64
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "counts are written as they lie in memory");
    char start[SIZE] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, SIZE - PREFIX, 0};
    int end = PREFIX + snprintf(start + PREFIX, SIZE - PREFIX,
                                "{'descr': '<i8', 'fortran_order': False, 'shape': (%d, %d), }", writer->header.height,
                                writer->header.width);
    memset(start + end, ' ', (size_t)(SIZE - end));
    start[SIZE - 1] = '\n';
    return output_file_write(writer->file, start, SIZE, error);
}

static bool start_png(PictureWriter *writer, Error *error) {
    writer->png = (PngStream){.file = writer->file, .width = writer->header.width};
    return png_stream_start(&writer->png, writer->header.height, writer->header.text, error);
}

static bool write_png(PictureWriter *writer, PixelRows rows, Error *error) {
    return png_stream_write(&writer->png, rows.pixels, rows.count, rows.pool, rows.task, error);
}

static bool end_png(PictureWriter *writer, Error *error) {
    return png_stream_end(&writer->png, error);
}

static bool start_jpeg(PictureWriter *writer, Error *error) {
    writer->whole = malloc((size_t)writer->header.width * (size_t)writer->header.height * 3);
    return writer->whole || FAIL_MEMORY(error);
}

static bool write_jpeg(PictureWriter *writer, PixelRows rows, Error *error) {
    (void)error;
    memcpy(writer->whole + rows.row_size * (size_t)writer->rows_written, rows.pixels,
           rows.row_size * (size_t)rows.count);
    writer->rows_written += rows.count;
    return true;
}

static bool end_jpeg(PictureWriter *writer, Error *error) {
    const PictureHeader *header = &writer->header;
    return image_write_jpeg(writer->file, &(Image){header->width, header->height, writer->whole, header->text}, error);
}

static const struct {
    const char *extension;
    bool (*start)(PictureWriter *writer, Error *error);
    bool (*write)(PictureWriter *writer, PixelRows rows, Error *error);
    // The rest is optional.
    bool (*end)(PictureWriter *writer, Error *error);
    bool (*fits)(int width, int height, Error *error);
    const char *other_extension;
    bool holds_counts, uses_pool;
} formats[] = {
    [PICTURE_PNG] = {".png", start_png, write_png, end_png, .uses_pool = true},
    [PICTURE_JPEG] = {".jpg", start_jpeg, write_jpeg, end_jpeg, image_fits_jpeg, .other_extension = ".jpeg"},
    [PICTURE_PPM] = {".ppm", start_ppm, .write = write_raw},
    [PICTURE_NPY] = {".npy", start_npy, write_raw, .holds_counts = true},
};

bool picture_header_init(PictureHeader *header, const char *path, int width, int height, Error *error) {
    // A device or a pipe has no extension to go by.
    bool is_stream = strcmp(path, "-") == 0 || strncmp(path, "/dev/", 5) == 0;
    const char *name = is_stream && !strchr(path, '.') ? formats[PICTURE_PPM].extension : path;
    char extensions[128] = "";
    for (int format = 0; format < COUNT_OF(formats); format++) {
        const char *other = formats[format].other_extension;
        list_append(extensions, sizeof extensions, formats[format].extension);
        if (!text_ends_with(name, formats[format].extension) && !(other && text_ends_with(name, other))) continue;
        *header = (PictureHeader){format, width, height, NULL};
        return !formats[format].fits || formats[format].fits(width, height, error);
    }
    list_end_with_or(extensions, sizeof extensions);
    return FAIL(error, STATUS_BAD_INPUT, "%s: a picture's name must end in %s", path, extensions);
}

bool picture_holds_counts(PictureFormat format) {
    return formats[format].holds_counts;
}

size_t picture_pixel_size(PictureFormat format) {
    return picture_holds_counts(format) ? sizeof(int64_t) : 3;
}

bool picture_uses_pool(PictureFormat format) {
    return formats[format].uses_pool;
}

PictureWriter *picture_writer_open(const char *path, const PictureHeader *header, Error *error) {
    PictureWriter *writer = calloc(1, sizeof *writer);
    if (!writer) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    writer->header = *header;
    writer->file = output_file_open(path, OUTPUT_REPLACE, error);
    if (writer->file && formats[header->format].start(writer, error)) return writer;
    picture_writer_close(writer, false, error);
    return NULL;
}

bool picture_writer_write(PictureWriter *writer, const uint8_t *pixels, int rows, Pool *pool, const Task *task,
                          Error *error) {
    PictureFormat format = writer->header.format;
    size_t row_size = (size_t)writer->header.width * picture_pixel_size(format);
    return formats[format].write(writer, (PixelRows){pixels, rows, row_size, pool, task}, error);
}

static bool end(PictureWriter *writer, Error *error) {
    PictureFormat format = writer->header.format;
    return !formats[format].end || formats[format].end(writer, error);
}

bool picture_writer_close(PictureWriter *writer, bool complete, Error *error) {
    bool kept = complete && end(writer, error) && output_file_finish(writer->file, error);
    output_file_close(writer->file);
    png_stream_clear(&writer->png);
    free(writer->whole);
    free(writer);
    return kept;
}
