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

bool picture_header_init(PictureHeader *header, const char *path, int width, int height, Error *error) {
    static const struct {
        const char *extension;
        PictureFormat format;
    } formats[] = {{".png", PICTURE_PNG},
                   {".jpg", PICTURE_JPEG},
                   {".jpeg", PICTURE_JPEG},
                   {".ppm", PICTURE_PPM},
                   {".npy", PICTURE_NPY}};
    // A device or a pipe has no extension to go by.
    bool is_stream = strcmp(path, "-") == 0 || strncmp(path, "/dev/", 5) == 0;
    const char *extension = strrchr(path, '.');
    if (!extension && is_stream) extension = ".ppm";
    for (int i = 0; extension && i < COUNT_OF(formats); i++) {
        if (!text_ends_with(extension, formats[i].extension)) continue;
        *header = (PictureHeader){formats[i].format, width, height, NULL};
        return header->format != PICTURE_JPEG || image_fits_jpeg(width, height, error);
    }
    return FAIL(error, STATUS_BAD_INPUT, "%s: a picture's name must end in .png, .jpg, .ppm or .npy", path);
}

size_t picture_pixel_size(PictureFormat format) {
    return format == PICTURE_NPY ? sizeof(int64_t) : 3;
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

static bool start(PictureWriter *writer, Error *error) {
    const PictureHeader *header = &writer->header;
    if (header->format == PICTURE_NPY) return start_npy(writer, error);
    if (header->format == PICTURE_PNG) {
        writer->png = (PngStream){.file = writer->file, .width = header->width};
        return png_stream_start(&writer->png, header->height, header->text, error);
    }
    if (header->format == PICTURE_JPEG) {
        writer->whole = malloc((size_t)header->width * (size_t)header->height * 3);
        return writer->whole || FAIL_MEMORY(error);
    }
    char line[32];
    int length = snprintf(line, sizeof line, "P6\n%d %d\n255\n", header->width, header->height);
    return output_file_write(writer->file, line, (size_t)length, error);
}

PictureWriter *picture_writer_open(const char *path, const PictureHeader *header, Error *error) {
    PictureWriter *writer = calloc(1, sizeof *writer);
    if (!writer) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    writer->header = *header;
    writer->file = output_file_open(path, OUTPUT_REPLACE, error);
    if (writer->file && start(writer, error)) return writer;
    picture_writer_close(writer, false, error);
    return NULL;
}

bool picture_writer_write(PictureWriter *writer, const uint8_t *pixels, int rows, Pool *pool, const Task *task,
                          Error *error) {
    PictureFormat format = writer->header.format;
    size_t row_size = (size_t)writer->header.width * picture_pixel_size(format), size = row_size * (size_t)rows;
    if (format == PICTURE_PNG) return png_stream_write(&writer->png, pixels, rows, pool, task, error);
    if (format != PICTURE_JPEG) return output_file_write(writer->file, pixels, size, error);
    memcpy(writer->whole + row_size * (size_t)writer->rows_written, pixels, size);
    writer->rows_written += rows;
    return true;
}

static bool end(PictureWriter *writer, Error *error) {
    const PictureHeader *header = &writer->header;
    if (header->format == PICTURE_PNG) return png_stream_end(&writer->png, error);
    if (header->format != PICTURE_JPEG) return true;
    return image_write_jpeg(writer->file, &(Image){header->width, header->height, writer->whole, header->text}, error);
}

bool picture_writer_close(PictureWriter *writer, bool complete, Error *error) {
    bool kept = complete && end(writer, error) && output_file_finish(writer->file, error);
    output_file_close(writer->file);
    png_stream_clear(&writer->png);
    free(writer->whole);
    free(writer);
    return kept;
}
