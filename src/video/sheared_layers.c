#include "video/sheared_layers.h"

typedef struct {
    const FrameLayer *layers;
    int count;
    Raster *frame;
} ShearedComposition;

// Blends the four pixels round a place into `squares`, which holds the squares of sRGB levels as in layers.c.
static void blend_in(const FrameLayer *layer, Position offset, float opacity, float squares[3]) {
    const Raster *raster = layer->raster;
    double x = CLAMP((layer->centre.x + offset.x - layer->corner.x) / layer->scale - 0.5, 0, raster->width - 1);
    double y = CLAMP((layer->centre.y + offset.y - layer->corner.y) / layer->scale - 0.5, 0, raster->height - 1);
    int column = (int)x, row = (int)y, next = column + 1 < raster->width ? 3 : 0;
    const uint8_t *top = raster->rgb + 3 * ((size_t)row * (size_t)raster->width + (size_t)column);
    const uint8_t *bottom = row + 1 < raster->height ? top + 3 * (size_t)raster->width : top;
    float right = (float)(x - column), down = (float)(y - row);
    for (int part = 0; part < 3; part++, top++, bottom++) {
        float above = (1 - right) * (float)(top[0] * top[0]) + right * (float)(top[next] * top[next]);
        float below = (1 - right) * (float)(bottom[0] * bottom[0]) + right * (float)(bottom[next] * bottom[next]);
        squares[part] += (above + (below - above) * down - squares[part]) * opacity;
    }
}

static void compose_pixel(const ShearedComposition *job, Position pixel, uint8_t *rgb) {
    Position offsets[MOST_LAYERS];
    float opacities[MOST_LAYERS], squares[3] = {0};
    int opaque = 0, shown = 0;
    for (; shown < job->count; shown++) {
        const FrameLayer *layer = &job->layers[shown];
        double x = pixel.x - layer->centre.x, y = pixel.y - layer->centre.y;
        Position offset = {x * layer->right.x + y * layer->down.x, x * layer->right.y + y * layer->down.y};
        if (shown > 0 && (fabs(offset.x) >= layer->rim.x || fabs(offset.y) >= layer->rim.y)) break;
        offsets[shown] = offset;
        if (shown == 0 || (fabs(offset.x) <= layer->core.x && fabs(offset.y) <= layer->core.y)) opaque = shown;
        opacities[shown] = opaque == shown ? 1
                                           : layer_fade(offset.x, layer->core.x, layer->rim.x) *
                                                 layer_fade(offset.y, layer->core.y, layer->rim.y);
    }
    for (int index = opaque; index < shown; index++)
        blend_in(&job->layers[index], offsets[index], opacities[index], squares);
    for (int part = 0; part < 3; part++) rgb[part] = (uint8_t)(sqrtf(fabsf(squares[part])) + 0.5F);
}

static void compose_row(void *context, int64_t y, int worker) {
    (void)worker;
    const ShearedComposition *job = context;
    uint8_t *rgb = job->frame->rgb + 3 * (size_t)y * (size_t)job->frame->width;
    for (int x = 0; x < job->frame->width; x++, rgb += 3) compose_pixel(job, (Position){x + 0.5, (double)y + 0.5}, rgb);
}

void layers_compose_sheared(const FrameLayer *layers, int count, Raster *frame, Pool *pool) {
    pool_run(pool, frame->height, compose_row, &(ShearedComposition){layers, count, frame});
}
