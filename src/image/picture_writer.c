#include "image/picture_writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/common.h"
#include "image/exr/layout.h"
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
    const PictureHeader *header = &writer->header;
    writer->png = (PngStream){.file = writer->file, .width = header->width, .pixel = header->pixel};
    return png_stream_start(&writer->png, header->height, header->dpi, header->text, error);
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
    Image image = {header->width, header->height, writer->whole, header->text, header->dpi};
    return image_write_jpeg(writer->file, &image, error);
}

static bool fits_jpeg(const Location *view, Error *error) {
    return image_fits_jpeg(view->width, view->height, error);
}

static const struct {
    const char *extension;
    bool (*start)(PictureWriter *writer, Error *error);
    bool (*write)(PictureWriter *writer, PixelRows rows, Error *error);
    // The rest is optional.
    bool (*end)(PictureWriter *writer, Error *error);
    bool (*fits)(const Location *view, Error *error);
    const char *other_extension;
    PixelType pixel;
    bool has_16_bits, uses_pool;
} formats[] = {
    [PICTURE_PNG] = {".png", start_png, write_png, end_png, .has_16_bits = true, .uses_pool = true},
    [PICTURE_JPEG] = {".jpg", start_jpeg, write_jpeg, end_jpeg, fits_jpeg, .other_extension = ".jpeg"},
    [PICTURE_PPM] = {".ppm", start_ppm, .write = write_raw},
    [PICTURE_NPY] = {".npy", start_npy, write_raw, .pixel = PIXEL_COUNT},
    [PICTURE_EXR] = {".exr", .fits = exr_layout_fits, .pixel = PIXEL_LIGHT},
};

PictureHeader picture_header_of(PictureFormat format, const Location *view) {
    bool deep = formats[format].has_16_bits && view->bits == 16;
    return (PictureHeader){format, deep ? PIXEL_SRGB_16 : formats[format].pixel, view->width, view->height,
                           .dpi = deep && view->dpi == DPI_AUTO ? PRINT_DPI : view->dpi};
}

bool picture_header_init(PictureHeader *header, const char *path, const Location *view, Error *error) {
    // A device or a pipe has no extension to go by.
    bool is_stream = strcmp(path, "-") == 0 || strncmp(path, "/dev/", 5) == 0;
    const char *name = is_stream && !strchr(path, '.') ? formats[PICTURE_PPM].extension : path;
    char extensions[128] = "";
    for (int format = 0; format < COUNT_OF(formats); format++) {
        const char *other = formats[format].other_extension;
        list_append(extensions, sizeof extensions, formats[format].extension);
        if (!text_ends_with(name, formats[format].extension) && !(other && text_ends_with(name, other))) continue;
        *header = picture_header_of(format, view);
        return !formats[format].fits || formats[format].fits(view, error);
    }
    list_end_with_or(extensions, sizeof extensions);
    return FAIL(error, STATUS_BAD_INPUT, "%s: a picture's name must end in %s", path, extensions);
}

bool picture_writer_uses_pool(const PictureWriter *writer) {
    return formats[writer->header.format].uses_pool;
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
    size_t row_size = (size_t)writer->header.width * pixel_size(writer->header.pixel);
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
