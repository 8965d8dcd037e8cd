#include "image/png_stream.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/common.h"
#include "image/big_endian.h"
#include "image/png_chunks.h"

enum { STRIP_BYTES = 256 << 10, PIECE_BYTES = 16 << 10, FILTER_SUB = 1, FILTER_UP = 2 };

// The head of a strip's slot in the buffer. A strip is one IDAT chunk, deflated by itself and ended on a whole byte,
// so that strips laid end to end are one zlib stream.
typedef struct {
    size_t raw_size, chunk_size; // chunk_size is 0 if zlib had no memory
    unsigned long checksum;
    uint8_t chunk[];
} Strip;

typedef struct {
    const uint8_t *rgb;
    size_t pixel_size, row_size, slot_size;
    int rows, strip_rows;
    uint8_t *slots;
    z_stream *deflaters;
    const Task *task;
} StripBatch;

static Strip *strip_at(const StripBatch *batch, int64_t index) {
    return (Strip *)(batch->slots + (size_t)index * batch->slot_size);
}

static void feed(z_stream *zlib, Strip *strip, const uint8_t *bytes, size_t size) {
    strip->checksum = adler32_z(strip->checksum, bytes, size);
    strip->raw_size += size;
    zlib->next_in = bytes;
    zlib->avail_in = (uInt)size;
    deflate(zlib, Z_NO_FLUSH);
}

// Feeds the differences between two runs of bytes.
static void feed_differences(z_stream *zlib, Strip *strip, const uint8_t *bytes, const uint8_t *guess, size_t size) {
    uint8_t piece[PIECE_BYTES];
    for (size_t start = 0; start < size; start += PIECE_BYTES) {
        size_t length = MIN(size - start, PIECE_BYTES);
        for (size_t i = 0; i < length; i++) piece[i] = (uint8_t)(bytes[start + i] - guess[start + i]);
        feed(zlib, strip, piece, length);
    }
}

// A row is stored as its difference from the one above or, with none at hand, from itself a pixel to the left.
static void feed_row(z_stream *zlib, Strip *strip, const StripBatch *batch, int y) {
    const uint8_t *row = batch->rgb + (size_t)y * batch->row_size;
    if (y > 0) {
        feed(zlib, strip, (uint8_t[]){FILTER_UP}, 1);
        feed_differences(zlib, strip, row, row - batch->row_size, batch->row_size);
    } else {
        feed(zlib, strip, (uint8_t[]){FILTER_SUB}, 1);
        feed(zlib, strip, row, batch->pixel_size);
        feed_differences(zlib, strip, row + batch->pixel_size, row, batch->row_size - batch->pixel_size);
    }
}

static bool restart(z_stream *zlib) {
    if (zlib->state) return deflateReset(zlib) == Z_OK;
    // Fractals hardly repeat a string of differences, so looking only for runs is as short and twice as fast.
    return deflateInit2(zlib, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL, Z_RLE) == Z_OK;
}

static void deflate_strip(void *context, int64_t index, int worker) {
    const StripBatch *batch = context;
    Strip *strip = strip_at(batch, index);
    z_stream *zlib = &batch->deflaters[worker];
    *strip = (Strip){.checksum = 1};
    if (task_cancelled(batch->task) || !restart(zlib)) return;
    zlib->next_out = strip->chunk + PNG_CHUNK_HEAD;
    zlib->avail_out = (uInt)(batch->slot_size - sizeof *strip - PNG_CHUNK_HEAD - PNG_CHUNK_TAIL);
    int first = (int)index * batch->strip_rows;
    for (int y = first; y < MIN(first + batch->strip_rows, batch->rows); y++) feed_row(zlib, strip, batch, y);
    deflate(zlib, Z_SYNC_FLUSH);
    strip->chunk_size = png_frame_chunk(strip->chunk, "IDAT", zlib->total_out);
}

static bool reserve(PngStream *stream, size_t size, int workers) {
    if (!stream->deflaters) stream->deflaters = calloc((size_t)workers, sizeof *stream->deflaters);
    if (!stream->deflaters) return false;
    stream->deflater_count = workers;
    if (size <= stream->buffer_size) return true;
    free(stream->buffer);
    stream->buffer = malloc(size); // not huge pages: most of each slot is never touched
    stream->buffer_size = stream->buffer ? size : 0;
    return stream->buffer != NULL;
}

bool png_stream_write(PngStream *stream, const uint8_t *rgb, int rows, Pool *pool, const Task *task, Error *error) {
    StripBatch batch = {.rgb = rgb, .pixel_size = pixel_size(stream->pixel), .rows = rows, .task = task};
    batch.row_size = (size_t)stream->width * batch.pixel_size;
    batch.strip_rows = (int)DIVIDE_UP(STRIP_BYTES, batch.row_size);
    // Room for noise that deflate cannot shorten, and for the framing, rounded to keep the slots aligned.
    batch.slot_size = (compressBound((batch.row_size + 1) * (size_t)batch.strip_rows) + 256) / 64 * 64;
    int strips = DIVIDE_UP(rows, batch.strip_rows);
    if (!reserve(stream, batch.slot_size * (size_t)strips, pool_threads(pool))) return FAIL_MEMORY(error);
    batch.slots = stream->buffer;
    batch.deflaters = stream->deflaters;
    pool_run(pool, strips, deflate_strip, &batch);
    if (!task_may_continue(task, error)) return false;
    for (int index = 0; index < strips; index++) {
        const Strip *strip = strip_at(&batch, index);
        if (!strip->chunk_size) return FAIL_MEMORY(error);
        if (!output_file_write(stream->file, strip->chunk, strip->chunk_size, error)) return false;
        stream->checksum = adler32_combine(stream->checksum, strip->checksum, (z_off_t)strip->raw_size);
    }
    return true;
}

static bool write_small_chunk(PngStream *stream, const char *type, const uint8_t *data, size_t size, Error *error) {
    uint8_t chunk[PNG_START_SIZE];
    memcpy(chunk + PNG_CHUNK_HEAD, data, size);
    return output_file_write(stream->file, chunk, png_frame_chunk(chunk, type, size), error);
}

static bool write_resolution(PngStream *stream, int dpi, Error *error) {
    const double metres_an_inch = 0.0254;
    uint8_t resolution[9] = {[8] = 1}; // across and down, in pixels a metre
    for (int axis = 0; axis < 2; axis++)
        store_big_endian(resolution + 4 * axis, (uint32_t)lround(dpi / metres_an_inch));
    return write_small_chunk(stream, "pHYs", resolution, sizeof resolution, error);
}

bool png_stream_start(PngStream *stream, int height, int dpi, const char *text, Error *error) {
    static const uint8_t zlib_header[] = {0x78, 0x01};
    uint8_t header[13] = {
        [8] = stream->pixel == PIXEL_SRGB_16 ? 16 : 8, [9] = 2}; // the bits for each of red, green and blue
    store_big_endian(header, (uint32_t)stream->width);
    store_big_endian(header + 4, (uint32_t)height);
    stream->checksum = 1;
    return output_file_write(stream->file, PNG_SIGNATURE, 8, error) &&
           write_small_chunk(stream, "IHDR", header, sizeof header, error) &&
           png_write_description(stream->file, text, error) && (!dpi || write_resolution(stream, dpi, error)) &&
           write_small_chunk(stream, "IDAT", zlib_header, sizeof zlib_header, error);
}

bool png_stream_end(PngStream *stream, Error *error) {
    uint8_t end[6] = {0x03, 0x00}; // a last deflate block with nothing in it, and then the checksum
    store_big_endian(end + 2, (uint32_t)stream->checksum);
    return write_small_chunk(stream, "IDAT", end, sizeof end, error) &&
           write_small_chunk(stream, "IEND", end, 0, error);
}

void png_stream_clear(PngStream *stream) {
    for (int worker = 0; worker < stream->deflater_count; worker++) deflateEnd(&stream->deflaters[worker]);
    free(stream->deflaters);
    free(stream->buffer);
    *stream = (PngStream){0};
}
