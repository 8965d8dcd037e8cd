#include "render/tile.h"

void tile_attach(Tile *tile, Channels channels) {
    WorkerMemory *memory = tile->memory;
    tile->field.counts = memory->counts;
    tile->field.channels = channels;
    FOR_EACH_CHANNEL (channel, channels) tile->field.planes[channel] = memory->planes[channel];
    memory->waiting = 0;
    memory->any_at_limit = false;
}

static double position_of_row(const Tile *tile, int row) {
    return tile->pass->origin.y + ((double)tile->field.y + 0.5 + row) * tile->pass->step;
}

static double slope_step(const Tile *tile) {
    return power_of_two(-SLOPE_STEP_BITS) * MAX(tile->pass->step, 1);
}

// In a mirrored frame it is toward the axis, so that a row's slopes are the same whether it is computed or copied.
static double slope_step_down(const Tile *tile, double y) {
    return tile->scene->mirrored && y > tile->scene->zero.y ? -slope_step(tile) : slope_step(tile);
}

static void add_slope_samples(const Tile *tile, Batch *batch, int count) {
    double step = slope_step(tile);
    for (int i = 0; i < count; i++) {
        batch->cx[count + i] = batch->cx[i] + step;
        batch->cy[count + i] = batch->cy[i];
        batch->cx[2 * count + i] = batch->cx[i];
        batch->cy[2 * count + i] = batch->cy[i] + slope_step_down(tile, batch->cy[i]);
    }
    batch->size = SAMPLES_FOR_SLOPE * count;
}

// A neighbour that is inside counts as one that escapes at the limit.
static float slope_between(const Tile *tile, const Batch *batch, int from, int to, double step) {
    if (batch->counts[from] < 0) return 0;
    int64_t count = batch->counts[to] < 0 ? tile->effort.limit + 1 : batch->counts[to];
    double rise = (double)(count - batch->counts[from]) + (batch->fractions[to] - batch->fractions[from]);
    return (float)(rise / step);
}

void tile_flush(Tile *tile) {
    WorkerMemory *memory = tile->memory;
    Batch *batch = &memory->scratch.batch;
    const FieldTile field = tile->field;
    int count = batch->size = memory->waiting;
    memory->waiting = 0;
    if (!count) return;
    if (field.planes[CHANNEL_SLOPE_X]) add_slope_samples(tile, batch, count);
    if (tile->sampler)
        tile->sampler(tile->sampler_context, tile->scene, tile->effort, &memory->scratch);
    else
        scene_sample(tile->scene, tile->effort, &memory->scratch);
    for (int i = 0; i < count; i++) field.counts[memory->places[i]] = batch->counts[i];
    for (int i = 0; i < count && !memory->any_at_limit; i++) memory->any_at_limit = batch->counts[i] == COUNT_AT_LIMIT;
    for (int i = 0; field.planes[CHANNEL_FRACTION] && i < count; i++)
        field.planes[CHANNEL_FRACTION][memory->places[i]] = (float)batch->fractions[i];
    for (int i = 0; field.planes[CHANNEL_SLOPE_X] && i < count; i++) {
        double down = slope_step_down(tile, position_of_row(tile, memory->places[i] / field.width));
        field.planes[CHANNEL_SLOPE_X][memory->places[i]] = slope_between(tile, batch, i, count + i, slope_step(tile));
        field.planes[CHANNEL_SLOPE_Y][memory->places[i]] = slope_between(tile, batch, i, 2 * count + i, down);
    }
}

void tile_finish(Tile *tile) {
    tile_flush(tile);
    int64_t *counts = tile->field.counts;
    for (int i = 0, size = tile->memory->any_at_limit ? tile->field.width * tile->field.height : 0; i < size; i++)
        counts[i] |= counts[i] >> 63; // every negative count becomes COUNT_INSIDE
}

void tile_request(Tile *tile, int x, int y, int width, int height) {
    WorkerMemory *memory = tile->memory;
    Batch *batch = &memory->scratch.batch;
    const double step = tile->pass->step, left = (double)tile->field.x + 0.5, origin_x = tile->pass->origin.x;
    const int room = tile->field.planes[CHANNEL_SLOPE_X] ? BATCH_SAMPLES / SAMPLES_FOR_SLOPE : BATCH_SAMPLES;
    for (int row = y; row < y + height; row++) {
        if (memory->waiting + width > room) tile_flush(tile);
        int at = memory->waiting, place = row * tile->field.width + x;
        double row_y = position_of_row(tile, row);
        for (int i = 0; i < width; i++) {
            batch->cx[at + i] = origin_x + (left + (x + i)) * step;
            batch->cy[at + i] = row_y;
            memory->places[at + i] = place + i;
        }
        memory->waiting = at + width;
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
