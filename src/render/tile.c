#include "render/tile.h"

void tile_attach(Tile *tile) {
    WorkerMemory *memory = tile->memory;
    tile->field.counts = memory->counts;
    tile->field.channels = tile->effort.channels;
    FOR_EACH_CHANNEL (channel, tile->field.channels) tile->field.planes[channel] = memory->planes[channel];
    memory->samples.size = 0;
}

static double position_of_row(const Tile *tile, int row) {
    return tile->pass->origin.y + ((double)tile->field.y + 0.5 + row) * tile->pass->step;
}

static double slope_step(const Tile *tile) {
    return power_of_two(-SLOPE_STEP_BITS) * MAX(tile->pass->step, 1);
}

// In a mirrored frame it is toward the axis, so that a row's slopes are the same whether it is computed or copied.
static double slope_step_down(const Tile *tile, double y) {
    return tile->mirrored && y > tile->scene->map.zero.y ? -slope_step(tile) : slope_step(tile);
}

static void add_slope_samples(const Tile *tile, Samples *samples) {
    int count = samples->size;
    double step = slope_step(tile);
    for (int i = 0; i < count; i++) {
        samples->x[count + i] = samples->x[i] + step;
        samples->y[count + i] = samples->y[i];
        samples->x[2 * count + i] = samples->x[i];
        samples->y[2 * count + i] = samples->y[i] + slope_step_down(tile, samples->y[i]);
    }
    samples->size = SAMPLES_FOR_SLOPE * count;
}

// A neighbour that is inside counts as one that escapes at the limit.
static double slope_between(const Tile *tile, const Samples *samples, int from, int to, double step) {
    if (samples->counts[from] < 0) return 0;
    const double *fractions = samples->values[CHANNEL_FRACTION];
    int64_t count = samples->counts[to] < 0 ? tile->effort.limit + 1 : samples->counts[to];
    return ((double)(count - samples->counts[from]) + (fractions[to] - fractions[from])) / step;
}

static void take_slopes(const Tile *tile, Samples *samples) {
    int count = samples->size /= SAMPLES_FOR_SLOPE;
    for (int i = 0; i < count; i++) {
        samples->values[CHANNEL_SLOPE_X][i] = slope_between(tile, samples, i, count + i, slope_step(tile));
        samples->values[CHANNEL_SLOPE_Y][i] =
            slope_between(tile, samples, i, 2 * count + i, slope_step_down(tile, samples->y[i]));
    }
}

static void store(Tile *tile, const Samples *samples) {
    const FieldTile field = tile->field;
    const int *places = tile->memory->places, count = samples->size;
    bool any_at_limit = tile->any_at_limit;
    for (int i = 0; i < count; i++) field.counts[places[i]] = samples->counts[i];
    for (int i = 0; i < count && !any_at_limit; i++) any_at_limit = samples->counts[i] == COUNT_AT_LIMIT;
    tile->any_at_limit = any_at_limit;
    FOR_EACH_CHANNEL (channel, field.channels)
        for (int i = 0; i < count; i++) field.planes[channel][places[i]] = (float)samples->values[channel][i];
}

void tile_flush(Tile *tile) {
    Samples *samples = &tile->memory->samples;
    bool slopes = channels_include(tile->field.channels, FIELD_SLOPES);
    if (!samples->size) return;
    tile->effort.slope_samples = slopes ? (SAMPLES_FOR_SLOPE - 1) * samples->size : 0;
    if (slopes) add_slope_samples(tile, samples);
    if (tile->sampler)
        tile->sampler(tile->sampler_context, tile->scene, tile->effort, samples, tile->worker);
    else
        scene_sample(tile->scene, tile->effort, samples, tile->worker);
    if (slopes) take_slopes(tile, samples);
    store(tile, samples);
    samples->size = 0;
}

void tile_finish(Tile *tile) {
    tile_flush(tile);
    int64_t *counts = tile->field.counts;
    for (int i = 0, size = tile->any_at_limit ? tile->field.width * tile->field.height : 0; i < size; i++)
        counts[i] |= counts[i] >> 63; // every negative count becomes COUNT_INSIDE
}

void tile_request(Tile *tile, int x, int y, int width, int height) {
    WorkerMemory *memory = tile->memory;
    Samples *samples = &memory->samples;
    const double step = tile->pass->step, left = (double)tile->field.x + 0.5, origin_x = tile->pass->origin.x;
    const int room = tile->field.planes[CHANNEL_SLOPE_X] ? BATCH_SAMPLES / SAMPLES_FOR_SLOPE : BATCH_SAMPLES;
    for (int row = y; row < y + height; row++) {
        if (samples->size + width > room) tile_flush(tile);
        int at = samples->size, place = row * tile->field.width + x;
        double row_y = position_of_row(tile, row);
        for (int i = 0; i < width; i++) {
            samples->x[at + i] = origin_x + (left + (x + i)) * step;
            samples->y[at + i] = row_y;
            memory->places[at + i] = place + i;
        }
        samples->size = at + width;
    }
}

void tile_fill(Tile *tile, int x, int y, int width, int height, int64_t count) {
    const FieldTile field = tile->field;
    for (int row = y; row < y + height; row++) {
        int place = row * field.width + x;
        for (int i = 0; i < width; i++) field.counts[place + i] = count;
        FOR_EACH_CHANNEL (channel, field.channels)
            memset(field.planes[channel] + place, 0, (size_t)width * sizeof(float));
    }
}
