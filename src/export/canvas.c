#include "export/canvas.h"

// A pixel that lies in several tiles is summed in one word: red, green and blue in fixed point, and above them the
// number of samples so far. Integers add up alike in any order.
enum { SUM_BITS = 18, SUM_MASK = (1 << SUM_BITS) - 1, SUM_ONE = SUM_MASK - 8, SUM_SAMPLES_SHIFT = 3 * SUM_BITS };

// A relief's highlights are brighter than white, and must not overflow into the next colour.
static uint64_t to_fixed(float light, float most) {
    return (uint64_t)(int)(MIN(light, most) * SUM_ONE + 0.5F);
}

static float from_fixed(uint64_t bits) {
    return (float)(bits & SUM_MASK) * (1.0F / SUM_ONE);
}

static void store_pixel(const Canvas *canvas, size_t pixel, Light light) {
    uint8_t *bytes = canvas->pixels + pixel_size(canvas->type) * pixel;
    if (canvas->type == PIXEL_SRGB_8)
        srgb_store(&canvas->painter->srgb, light, bytes);
    else if (canvas->type == PIXEL_SRGB_16)
        srgb_store_16(light, bytes);
    else
        memcpy(bytes, &light, sizeof light);
}

// Adds the light of `samples` samples to a pixel, and stores the pixel if they were its last.
static void add_to_pixel(const Canvas *canvas, size_t pixel, Light total, int samples) {
    int all = canvas->samples * canvas->samples;
    float weight = 1.0F / (float)all;
    Light light = {total.r * weight, total.g * weight, total.b * weight};
    if (samples < all) {
        float most = (float)samples * weight;
        uint64_t share = to_fixed(light.r, most) | to_fixed(light.g, most) << SUM_BITS |
                         to_fixed(light.b, most) << 2 * SUM_BITS | (uint64_t)samples << SUM_SAMPLES_SHIFT;
        uint64_t sum = atomic_fetch_add(&canvas->sums[pixel], share) + share;
        if (sum >> SUM_SAMPLES_SHIFT < (uint64_t)all) return;
        canvas->sums[pixel] = 0;
        light = (Light){from_fixed(sum), from_fixed(sum >> SUM_BITS), from_fixed(sum >> 2 * SUM_BITS)};
    }
    store_pixel(canvas, pixel, light);
}

static void add_light(Light *sum, Light light) {
    *sum = (Light){sum->r + light.r, sum->g + light.g, sum->b + light.b};
}

// Paints rows of the tile that all lie in one row of pixels.
static void paint_pixel_row(const Canvas *canvas, const FieldTile *tile, int first_row, int rows) {
    Light columns[TILE_SIDE], light[TILE_SIDE];
    paint_light(canvas->painter, tile, first_row, columns);
    for (int row = 1; row < rows; row++) {
        paint_light(canvas->painter, tile, first_row + row, light);
        for (int i = 0; i < tile->width; i++) add_light(&columns[i], light[i]);
    }
    int side = canvas->samples;
    int64_t x = tile->x - canvas->x * side, y = tile->y + first_row - canvas->y * side;
    size_t pixel = (size_t)(y / side * canvas->width + x / side);
    for (int start = 0, end = side - (int)(x % side); start < tile->width; start = end, end += side) {
        Light total = {0, 0, 0};
        int stop = MIN(end, tile->width);
        for (int i = start; i < stop; i++) add_light(&total, columns[i]);
        add_to_pixel(canvas, pixel++, total, rows * (stop - start));
    }
}

void canvas_take_tile(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    const Canvas *canvas = context;
    int side = canvas->samples;
    if (side > 1 || canvas->type == PIXEL_SRGB_16 || canvas->type == PIXEL_LIGHT) {
        int first_rows = side - (int)((tile->y - canvas->y * side) % side);
        for (int start = 0, end = first_rows; start < tile->height; start = end, end += side)
            paint_pixel_row(canvas, tile, start, MIN(end, tile->height) - start);
        return;
    }
    for (int row = 0; row < tile->height; row++) {
        size_t pixel = (size_t)((tile->y + row - canvas->y) * canvas->width + tile->x - canvas->x);
        if (canvas->type == PIXEL_SRGB_8)
            paint_rgb(canvas->painter, tile, row, canvas->pixels + 3 * pixel);
        else
            memcpy(canvas->pixels + sizeof(int64_t) * pixel, tile->counts + row * tile->width,
                   sizeof(int64_t) * (size_t)tile->width);
    }
}
