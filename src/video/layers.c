#include "video/layers.h"

#include <stdlib.h>

enum { TAPS = 4, ROWS_PER_JOB = 16 };

// How one column or row of the frame is drawn from a layer's.
typedef struct {
    int first, count;
    float weights[TAPS];
    float opacity;
} Taps;

typedef struct {
    int from, to;
} PixelRange;

typedef struct {
    const Raster *raster;
    bool enlarged;                          // so that two taps are enough
    PixelRange columns, rows;               // of the frame, where the layer shows
    PixelRange opaque_columns, opaque_rows; // and where it hides what is under it
    Taps *across, *down;                    // indexed by the frame's column and row
} PlacedLayer;

typedef struct {
    PlacedLayer layers[MOST_LAYERS];
    int count;
    Raster *frame;
    float *scratch; // for each worker, a row of the frame and then a row of a layer
    size_t scratch_size;
} Composition;

// A tent as wide as the larger of the two pixels, so that it averages when shrinking and blends when enlarging.
static Taps tent(double position, double scale, int size) {
    double radius = MAX(1 / scale, 1), total = 0;
    int first = (int)floor(position - radius + 0.5), last = MIN((int)ceil(position + radius - 1.5), first + TAPS - 1);
    Taps taps = {.first = CLAMP(first, 0, size - 1)};
    for (int i = first; i <= last; i++) {
        double weight = MAX(1 - fabs(i + 0.5 - position) / radius, 0);
        taps.count = CLAMP(i, 0, size - 1) - taps.first + 1;
        taps.weights[taps.count - 1] += (float)weight;
        total += weight;
    }
    for (int i = 0; i < taps.count; i++) taps.weights[i] /= (float)total;
    return taps;
}

static PixelRange range_around(double centre, double reach, int size) {
    return (PixelRange){(int)CLAMP(ceil(centre - reach - 0.5), 0, size),
                        (int)CLAMP(floor(centre + reach + 0.5), 0, size)};
}

static void fill_taps(Taps *taps, PixelRange range, double corner, double scale, int size, double centre, double core,
                      double rim) {
    for (int i = range.from; i < range.to; i++) {
        taps[i] = tent((i + 0.5 - corner) / scale, scale, size);
        taps[i].opacity = layer_fade(i + 0.5 - centre, core, rim);
    }
}

static PlacedLayer place(const FrameLayer *layer, bool opaque, const Raster *frame, Taps *taps) {
    double scale = 1 / layer->map.right.x;
    Position corner = {-layer->map.origin.x * scale, -layer->map.origin.y * scale};
    Position centre = {corner.x + layer->centre.x * scale, corner.y + layer->centre.y * scale};
    Position core = {layer->core.x * scale, layer->core.y * scale}, rim = {layer->rim.x * scale, layer->rim.y * scale};
    if (opaque) core = (Position){1e100, 1e100}, rim = (Position){2e100, 2e100};
    const Raster *raster = layer->sizes;
    for (; scale < 0.5 - 1e-6 && raster < layer->sizes + RASTER_SIZES - 1; raster++) scale *= 2;
    PlacedLayer placed = {.raster = raster,
                          .enlarged = scale >= 1,
                          .columns = range_around(centre.x, rim.x, frame->width),
                          .rows = range_around(centre.y, rim.y, frame->height),
                          .opaque_columns = range_around(centre.x, core.x, frame->width),
                          .opaque_rows = range_around(centre.y, core.y, frame->height),
                          .across = taps,
                          .down = taps + frame->width};
    fill_taps(placed.across, placed.columns, corner.x, scale, raster->width, centre.x, core.x, rim.x);
    fill_taps(placed.down, placed.rows, corner.y, scale, raster->height, centre.y, core.y, rim.y);
    return placed;
}

static float square(uint8_t level) {
    return (float)(uint16_t)(level * level);
}

// Mixes the rows under one of the frame's, from column `first` on.
static void mix_rows(const Raster *raster, const Taps *down, int first, int length, float *restrict mixed) {
    size_t row_size = 3 * (size_t)raster->width;
    const uint8_t *restrict levels = raster->rgb + (size_t)down->first * row_size + 3 * (size_t)first;
    for (int i = 0; i < length; i++) mixed[i] = down->weights[0] * square(levels[i]);
    for (int tap = 1; tap < down->count; tap++)
        for (int i = 0; i < length; i++) mixed[i] += down->weights[tap] * square(levels[tap * row_size + i]);
    memset(mixed + length, 0, (3 * TAPS + 1) * sizeof *mixed); // unused taps read on, with a weight of 0
}

// Inlined for each number of taps.
static inline void mix_columns(const Taps *across, int taps, PixelRange range, float opacity, const float *source,
                               Pixel *row) {
    int first = across[range.from].first;
    for (int x = range.from; x < range.to; x++) {
        const float *from = source + 3 * (across[x].first - first);
        Pixel mixed = *(const Pixel *)from * across[x].weights[0];
        for (int i = 1; i < taps; i++) mixed += *(const Pixel *)(from + 3 * i) * across[x].weights[i];
        row[x] += (mixed - row[x]) * (across[x].opacity * opacity);
    }
}

static void draw_range(const PlacedLayer *layer, int y, PixelRange range, float *row, float *source) {
    if (range.from >= range.to) return;
    const Taps *down = &layer->down[y], *last = &layer->across[range.to - 1];
    int first = layer->across[range.from].first;
    mix_rows(layer->raster, down, first, 3 * (last->first + last->count - first), source);
    if (layer->enlarged)
        mix_columns(layer->across, 2, range, down->opacity, source, (Pixel *)row);
    else
        mix_columns(layer->across, TAPS, range, down->opacity, source, (Pixel *)row);
}

static bool range_has(PixelRange range, int i) {
    return range.from <= i && i < range.to;
}

void raster_store_row(Raster *raster, int y, const float *squares, uint8_t *scratch) {
    uint8_t *rgb = raster->rgb + 3 * (size_t)y * (size_t)raster->width;
    for (int i = 0, length = 4 * raster->width; i < length; i++)
        scratch[i] = (uint8_t)(sqrtf(fabsf(squares[i])) + 0.5F);
    int last = raster->width - 1;
    for (int x = 0; x < last; x++) memcpy(rgb + 3 * x, scratch + 4 * x, 4);
    memcpy(rgb + 3 * last, scratch + 4 * last, 3);
}

static void compose_row(const Composition *job, int y, float *row, float *source) {
    memset(row, 0, (size_t)job->frame->width * sizeof(Pixel));
    for (int index = 0; index < job->count; index++) {
        const PlacedLayer *layer = &job->layers[index], *next = layer + 1;
        if (!range_has(layer->rows, y)) continue;
        bool hollow = index + 1 < job->count && range_has(next->opaque_rows, y);
        PixelRange hidden = hollow ? next->opaque_columns : (PixelRange){layer->columns.to, layer->columns.to};
        draw_range(layer, y, (PixelRange){layer->columns.from, MIN(hidden.from, layer->columns.to)}, row, source);
        draw_range(layer, y, (PixelRange){MAX(hidden.to, layer->columns.from), layer->columns.to}, row, source);
    }
    raster_store_row(job->frame, y, row, (uint8_t *)source);
}

static void compose_rows(void *context, int64_t index, int worker) {
    const Composition *job = context;
    float *row = job->scratch + (size_t)worker * job->scratch_size;
    for (int y = (int)index * ROWS_PER_JOB; y < MIN((index + 1) * ROWS_PER_JOB, job->frame->height); y++)
        compose_row(job, y, row, row + 4 * job->frame->width);
}

bool layers_compose(const FrameLayer *layers, int count, Raster *frame, Pool *pool, Error *error) {
    // A layer's row is at most twice as long as the frame's, and its filter reads a little past that.
    Composition job = {.count = count, .frame = frame, .scratch_size = (4 + 2 * 3) * (size_t)frame->width + 64};
    size_t sides = (size_t)frame->width + (size_t)frame->height;
    Taps *taps = malloc((size_t)count * sides * sizeof *taps);
    job.scratch = malloc((size_t)pool_threads(pool) * job.scratch_size * sizeof *job.scratch);
    bool good = (taps && job.scratch) || FAIL_MEMORY(error);
    for (int i = 0; good && i < count; i++) job.layers[i] = place(&layers[i], i == 0, frame, taps + (size_t)i * sides);
    if (good) pool_run(pool, DIVIDE_UP(frame->height, ROWS_PER_JOB), compose_rows, &job);
    free(job.scratch);
    free(taps);
    return good;
}

static void halve_row(void *context, int64_t y, int worker) {
    (void)worker;
    const Raster *raster = context, *half = raster + 1;
    size_t row_size = 3 * (size_t)raster->width;
    const uint8_t *top = raster->rgb + 2 * (size_t)y * row_size;
    const uint8_t *bottom = 2 * y + 1 < raster->height ? top + row_size : top;
    uint8_t *rgb = half->rgb + 3 * (size_t)y * (size_t)half->width;
    for (int x = 0; x < raster->width; x += 2) {
        int step = x + 1 < raster->width ? 3 : 0;
        for (int i = 3 * x; i < 3 * x + 3; i++) {
            int sum = top[i] * top[i] + top[i + step] * top[i + step] + bottom[i] * bottom[i] +
                      bottom[i + step] * bottom[i + step];
            *rgb++ = (uint8_t)(sqrtf((float)sum) / 2 + 0.5F);
        }
    }
}

void raster_halve(const Raster *raster, Raster *half, Pool *pool) {
    pool_run(pool, half->height, halve_row, (Raster[]){*raster, *half});
}
