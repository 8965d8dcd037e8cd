#include "video/kept_field.h"

#include "export/canvas.h"

enum { FILTER_REACH = 3, FLOATS_PER_CACHE_LINE = 16 };

typedef struct {
    const KeptField *field;
    Canvas canvas;
    Coat coat;
} Painting;

void kept_field_take_tile(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    const KeptField *field = context;
    for (int row = 0; row < tile->height; row++) {
        FieldTile line = field_rows(tile, row, 1);
        size_t at = (size_t)(line.y * field->raster->width * field->samples + line.x);
        FOR_EACH_CHANNEL (channel, line.channels)
            memcpy(field->planes[channel] + at, line.planes[channel], (size_t)line.width * sizeof(float));
        float *counts = field->planes[CHANNEL_FRACTION] + at;
        const float *fractions = field->smooth ? line.planes[CHANNEL_FRACTION] : NULL;
        for (int i = 0; i < line.width; i++)
            counts[i] = line.counts[i] == COUNT_INSIDE
                            ? NAN
                            : (float)(line.counts[i] - field->base) + (fractions ? fractions[i] : 0);
    }
}

// From changes across the keyframe's pixels to those across the frame's.
static void turn_slopes(const Coat *coat, float *restrict across, float *restrict down, int count) {
    float xx = (float)coat->right.x, xy = (float)coat->right.y, yx = (float)coat->down.x, yy = (float)coat->down.y;
    for (int i = 0; i < count; i++) {
        float x = across[i], y = down[i];
        across[i] = x * xx + y * xy;
        down[i] = x * yx + y * yy;
    }
}

// A tile's counts and channels, from the field's. That is larger than the caches, so the next tile's are sent for
// while this one is painted. The raster follows the last plane, so none lies past the keyframe's memory.
static void load_tile(const Painting *painting, const FieldTile *tile) {
    const KeptField *field = painting->field;
    int count = tile->width * tile->height;
    for (int row = 0; row < tile->height; row++) {
        size_t at = (size_t)((tile->y + row) * field->raster->width * field->samples + tile->x);
        FOR_EACH_CHANNEL (channel, tile->channels) {
            const float *kept = field->planes[channel] + at;
            memcpy(tile->planes[channel] + row * tile->width, kept, (size_t)tile->width * sizeof(float));
            for (int i = 0; i < tile->width; i += FLOATS_PER_CACHE_LINE) __builtin_prefetch(kept + tile->width + i);
        }
    }
    float *above = tile->planes[CHANNEL_FRACTION];
    for (int i = 0; i < count; i++) {
        bool inside = isnan(above[i]);
        above[i] = inside ? 0 : above[i];
        tile->counts[i] = inside ? COUNT_INSIDE : field->base + (field->smooth ? 0 : (int64_t)above[i]);
    }
    if (channels_include(tile->channels, FIELD_SLOPES))
        turn_slopes(&painting->coat, tile->planes[CHANNEL_SLOPE_X], tile->planes[CHANNEL_SLOPE_Y], count);
}

static void paint_row(void *context, int64_t row, int worker) {
    Painting *painting = context;
    IntRect part = painting->coat.part;
    int side = painting->field->samples, end = (part.x + part.width) * side;
    int64_t counts[MOST_FIELD_SAMPLES * TILE_SIDE];
    float planes[CHANNEL_KINDS][MOST_FIELD_SAMPLES * TILE_SIDE];
    FieldTile tile = {.y = (part.y + row) * side,
                      .height = side,
                      .counts = counts,
                      .channels = painting->canvas.painter->channels | FIELD_SMOOTH};
    for (int channel = 0; channel < CHANNEL_KINDS; channel++) tile.planes[channel] = planes[channel];
    for (tile.x = (int64_t)part.x * side; tile.x < end; tile.x += TILE_SIDE) {
        tile.width = (int)MIN(TILE_SIDE, end - tile.x);
        load_tile(painting, &tile);
        canvas_take_tile(&painting->canvas, &tile, worker);
    }
}

static void index_row(void *context, int64_t row, int worker) {
    (void)worker;
    const Painting *painting = context;
    const KeptField *field = painting->field;
    IntRect part = painting->coat.part;
    size_t at = (size_t)((part.y + row) * field->raster->width + part.x);
    for (int left = part.width; left > 0; left -= TILE_SIDE, at += TILE_SIDE)
        paint_entries(painting->canvas.painter, field->planes[CHANNEL_FRACTION] + at, MIN(left, TILE_SIDE),
                      (uint16_t *)field->raster->rgb + at);
}

static IntRect part_in_frame(const Raster *raster, const Location *frame, const FrameMap *map) {
    Extent seen = frame_map_extent(map, extent_of_frame(frame));
    int left = (int)CLAMP(seen.left - FILTER_REACH, 0, raster->width);
    int top = (int)CLAMP(seen.top - FILTER_REACH, 0, raster->height);
    return (IntRect){left, top, (int)CLAMP(seen.right + FILTER_REACH, left, raster->width) - left,
                     (int)CLAMP(seen.bottom + FILTER_REACH, top, raster->height) - top};
}

static bool rect_holds(IntRect outer, IntRect inner) {
    return outer.x <= inner.x && outer.y <= inner.y && outer.x + outer.width >= inner.x + inner.width &&
           outer.y + outer.height >= inner.y + inner.height;
}

static bool same_coat(const Coat *a, const Coat *b) {
    return look_equal(&a->look, &b->look) && a->indexed == b->indexed && a->right.x == b->right.x &&
           a->right.y == b->right.y && a->down.x == b->down.x && a->down.y == b->down.y;
}

// A coat that has lasted for two frames is likely to stay, so then all of the raster gets it.
void kept_field_paint(KeptField *field, const Painter *painter, const Location *frame, const FrameLayer *layer,
                      Pool *pool) {
    Raster *raster = field->raster;
    const FrameMap *map = &layer->map;
    Painting painting = {field,
                         {painter, field->samples, 0, 0, raster->width, raster->rgb, NULL, PIXEL_SRGB_8},
                         {frame->look, layer->palette != NULL, .part = part_in_frame(raster, frame, map)}};
    Coat *coat = &painting.coat;
    coat->look.mapping = painter->mapping;
    if (channels_per_pixel(painter->channels)) coat->right = map->right, coat->down = map->down;
    if (same_coat(coat, &field->coat)) {
        if (rect_holds(field->coat.part, coat->part)) return;
        coat->part = (IntRect){0, 0, raster->width, raster->height};
    }
    pool_run(pool, coat->part.height, coat->indexed ? index_row : paint_row, &painting);
    field->coat = *coat;
}
