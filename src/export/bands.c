#include "export/bands.h"

#include <pthread.h>
#include <stdlib.h>

#include "export/canvas.h"
#include "platform/memory.h"

enum {
    BAND_SAMPLES = 1 << 21, // a picture up to this size is one pass, which can mirror its rows
    LEAST_BANDS = 8,        // a larger one has enough bands to share among machines
    BAND_MOST_PIXELS = 1 << 23,
};

struct BandRenderer {
    FieldSource source;
    const Location *view;
    TileSink *tap;
    void *tap_context;
    Task *task;
    double planned_samples;
    _Atomic int64_t samples_done;
    Canvas canvas;
    uint8_t *buffer;
    Painter painter;
};

// A band on its way to a file. Whichever thread completes the top rows writes them, while the others render on.
typedef struct {
    BandRenderer *bands;
    Task task; // cancelled by a failure to write, too
    PictureWriter *writer;
    size_t row_size;
    pthread_mutex_t lock;
    int64_t *samples_in_row;
    int rows, written;
    bool writing, failed;
    Error error;
} Flow;

// Whole tiles, unless the picture is too wide for that.
static int band_rows(const Location *view) {
    int64_t row_samples = (int64_t)view->width * view->samples * view->samples;
    if (row_samples * view->height <= BAND_SAMPLES) return view->height;
    int unit = TILE_SIDE / (view->samples & -view->samples);
    int64_t rows = MAX(MIN(BAND_SAMPLES / row_samples, view->height / LEAST_BANDS) / unit, 1) * unit;
    return (int)MIN(MIN(rows, BAND_MOST_PIXELS / view->width), view->height);
}

int band_count(const Location *view) {
    return DIVIDE_UP(view->height, band_rows(view));
}

RowBand band_at(const Location *view, int index) {
    int rows = band_rows(view);
    return (RowBand){index * rows, MIN(rows, view->height - index * rows)};
}

static bool prepare(BandRenderer *bands, Error *error) {
    PixelType pixel = bands->canvas.type;
    Channels channels = field_source_channels(bands->source, bands->view, pixel);
    if (!field_source_prepare(bands->source, bands->view, channels, bands->task, error)) return false;
    if (pixel == PIXEL_COUNT) return true;
    const Survey *survey = field_source_survey(bands->source, bands->task, error);
    if (!survey) return false;
    Mapping mapping;
    mapping_choose(&mapping, &bands->view->look, survey);
    painter_init(&bands->painter, bands->view, &mapping);
    bands->painter.blends = pixel != PIXEL_SRGB_8;
    if (bands->canvas.samples == 1) return true;
    bands->canvas.sums =
        calloc((size_t)bands->view->width * (size_t)band_rows(bands->view), sizeof *bands->canvas.sums);
    return bands->canvas.sums || FAIL_MEMORY(error);
}

BandRenderer *band_renderer_create(FieldSource source, const Location *view, PixelType pixel, int planned_rows,
                                   Task *task, Error *error) {
    BandRenderer *bands = calloc(1, sizeof *bands);
    if (!bands) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    int samples = pixel == PIXEL_COUNT ? 1 : view->samples;
    bands->source = source;
    bands->view = view;
    bands->task = task;
    bands->planned_samples = (double)planned_rows * view->width * samples * samples;
    bands->canvas = (Canvas){.painter = &bands->painter, .samples = samples, .width = view->width, .type = pixel};
    if (prepare(bands, error)) return bands;
    band_renderer_destroy(bands);
    return NULL;
}

void band_renderer_destroy(BandRenderer *bands) {
    if (!bands) return;
    large_free(bands->buffer);
    free((void *)bands->canvas.sums);
    free(bands);
}

void band_renderer_tap(BandRenderer *bands, TileSink *sink, void *context) {
    bands->tap = sink;
    bands->tap_context = context;
}

static void take_tile(void *context, const FieldTile *tile, int worker) {
    BandRenderer *bands = context;
    canvas_take_tile(&bands->canvas, tile, worker);
    if (bands->tap) bands->tap(bands->tap_context, tile, worker);
    int64_t size = (int64_t)tile->width * tile->height, done = atomic_fetch_add(&bands->samples_done, size) + size;
    task_report(bands->task, "pixels", (double)done / bands->planned_samples);
}

// The pass reports to `task`, which is not the caller's: its progress is of this band alone.
static bool run_pass(BandRenderer *bands, RowBand band, TileSink *sink, void *context, Task *task, Error *error) {
    int64_t side = bands->canvas.samples;
    Pass pass = {.y = band.top * side,
                 .width = bands->view->width * side,
                 .height = band.rows * side,
                 .step = 1 / (double)side,
                 .sink = sink,
                 .context = context};
    bands->canvas.y = band.top;
    task_report(bands->task, "pixels", (double)bands->samples_done / bands->planned_samples);
    return field_source_run(bands->source, &pass, task, error);
}

bool band_render(BandRenderer *bands, RowBand band, uint8_t *pixels, Error *error) {
    bands->canvas.pixels = pixels;
    return run_pass(bands, band, take_tile, bands, &(Task){.parent = bands->task}, error);
}

// Called and left with the lock held.
static void write_complete_rows(Flow *flow) {
    const Canvas *canvas = &flow->bands->canvas;
    int64_t full = (int64_t)canvas->width * canvas->samples * canvas->samples;
    while (!flow->writing && !flow->failed) {
        int first = flow->written;
        while (flow->written < flow->rows && flow->samples_in_row[flow->written] == full) flow->written++;
        int rows = flow->written - first;
        if (rows == 0) return;
        flow->writing = true;
        pthread_mutex_unlock(&flow->lock);
        bool good = picture_writer_write(flow->writer, canvas->pixels + (size_t)first * flow->row_size, rows, NULL,
                                         &flow->task, &flow->error);
        if (!good) task_cancel(&flow->task);
        pthread_mutex_lock(&flow->lock);
        flow->writing = false;
        flow->failed = !good;
    }
}

static void take_tile_and_write(void *context, const FieldTile *tile, int worker) {
    Flow *flow = context;
    const Canvas *canvas = &flow->bands->canvas;
    take_tile(flow->bands, tile, worker);
    int top = (int)(tile->y - canvas->y * canvas->samples);
    pthread_mutex_lock(&flow->lock);
    for (int row = top; row < top + tile->height; row++) flow->samples_in_row[row / canvas->samples] += tile->width;
    write_complete_rows(flow);
    pthread_mutex_unlock(&flow->lock);
}

static bool render_while_writing(BandRenderer *bands, RowBand band, PictureWriter *writer, size_t row_size,
                                 Error *error) {
    Flow flow = {.bands = bands,
                 .task = {.parent = bands->task},
                 .writer = writer,
                 .row_size = row_size,
                 .samples_in_row = calloc((size_t)band.rows, sizeof(int64_t)),
                 .rows = band.rows};
    if (!flow.samples_in_row) return FAIL_MEMORY(error);
    pthread_mutex_init(&flow.lock, NULL);
    bands->canvas.pixels = bands->buffer;
    bool rendered = run_pass(bands, band, take_tile_and_write, &flow, &flow.task, error);
    pthread_mutex_destroy(&flow.lock);
    free(flow.samples_in_row);
    if (flow.failed) *error = flow.error;
    return rendered && !flow.failed;
}

bool band_write(BandRenderer *bands, RowBand band, PictureWriter *writer, Error *error) {
    size_t row_size = (size_t)bands->view->width * pixel_size(bands->canvas.type);
    if (!bands->buffer) bands->buffer = large_alloc(row_size * (size_t)band_rows(bands->view));
    if (!bands->buffer) return FAIL_MEMORY(error);
    if (!picture_writer_uses_pool(writer)) return render_while_writing(bands, band, writer, row_size, error);
    return band_render(bands, band, bands->buffer, error) &&
           picture_writer_write(writer, bands->buffer, band.rows, renderer_pool(bands->source.renderer), bands->task,
                                error);
}
