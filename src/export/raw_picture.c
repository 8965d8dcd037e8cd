#include "export/raw_picture.h"

#include "export/bands.h"
#include "image/exr/writer.h"
#include "platform/memory.h"

// The rows that are in memory.
typedef struct {
    ExrLayout layout;
    int top;
    Light *colors;
    uint32_t *planes;
} RawBand;

static void pack_tile(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    const RawBand *raw = context;
    exr_layout_pack(&raw->layout, tile, raw->top, raw->planes);
}

static bool write_rows(BandRenderer *bands, RawBand *raw, ExrWriter *writer, const Task *task, Error *error) {
    const Location *view = raw->layout.view;
    int at_once = MIN(band_at(view, 0).rows, exr_layout_rows_at_once(&raw->layout));
    raw->colors = large_alloc((size_t)at_once * (size_t)view->width * sizeof *raw->colors);
    raw->planes = large_alloc((size_t)at_once * exr_layout_row_words(&raw->layout) * sizeof *raw->planes);
    bool good = (raw->colors && raw->planes) || FAIL_MEMORY(error);
    band_renderer_tap(bands, pack_tile, raw);
    for (; good && raw->top < view->height; raw->top += at_once) {
        RowBand band = {raw->top, MIN(at_once, view->height - raw->top)};
        good = band_render(bands, band, (uint8_t *)raw->colors, error) &&
               exr_writer_write(writer, raw->colors, raw->planes, band.rows, task, error);
    }
    large_free(raw->colors);
    large_free(raw->planes);
    return good;
}

static bool write_file(FieldSource source, const Location *view, OutputFile *file, Task *task, Error *error) {
    BandRenderer *bands = band_renderer_create(source, view, PIXEL_LIGHT, view->height, task, error);
    if (!bands) return false;
    RawBand raw = {.layout = {view, field_source_limit(source), field_source_channels(source, view, PIXEL_LIGHT),
                              field_source_survey(source, task, error)}};
    ExrWriter *writer =
        raw.layout.survey ? exr_writer_open(file, &raw.layout, renderer_pool(source.renderer), error) : NULL;
    bool written = writer && write_rows(bands, &raw, writer, task, error);
    exr_writer_close(writer);
    band_renderer_destroy(bands);
    return written;
}

bool raw_picture_export(FieldSource source, const Location *view, const char *path, Task *task, Error *error) {
    OutputFile *file = output_file_open(path, OUTPUT_REPLACE, error);
    bool written = file && write_file(source, view, file, task, error);
    if (source.stored) exr_reader_release_file(source.stored); // it may be the one that is replaced
    bool saved = written && output_file_finish(file, error);
    output_file_close(file);
    return saved;
}
