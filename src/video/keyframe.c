#include "video/keyframe.h"

#include <stdlib.h>

#include "export/canvas.h"
#include "platform/memory.h"

// The margin, as a share of the core.
#define MARGIN 0.06

// Filters reach this many pixels under the next keyframe's core.
enum { FILTER_REACH = 2 };

typedef struct {
    Canvas canvas;
    Position centre;     // in samples
    double least_radius; // in samples
    double scale_per_radius;
} RingCanvas;

// A ring is shown at many sizes, so widths of lines and heights of slopes cannot be counted in a frame's pixels. They
// grow with the distance from the centre instead, which is the same on both sides of a seam.
static void take_rescaled_tile(void *context, const FieldTile *tile, int worker) {
    RingCanvas *ring = context;
    Channels rescaled = channels_per_pixel(tile->channels);
    float factors[TILE_SIDE], planes[CHANNEL_KINDS][TILE_SIDE];
    for (int row = 0; row < tile->height; row++) {
        for (int i = 0; i < tile->width; i++) {
            double x = (double)(tile->x + i) - ring->centre.x, y = (double)(tile->y + row) - ring->centre.y;
            double radius = sqrt(x * x + y * y);
            factors[i] = (float)(MAX(radius, ring->least_radius) * ring->scale_per_radius);
        }
        FieldTile line = field_rows(tile, row, 1);
        FOR_EACH_CHANNEL (channel, rescaled) {
            for (int i = 0; i < tile->width; i++) planes[channel][i] = line.planes[channel][i] * factors[i];
            line.planes[channel] = planes[channel];
        }
        canvas_take_tile(&ring->canvas, &line, worker);
    }
}

static IntRect find_hole(const KeyframeSpec *spec, const Location *target, const Raster *raster) {
    int half_width = (int)(target->width * spec->fineness / 4) - FILTER_REACH;
    int half_height = (int)(target->height * spec->fineness / 4) - FILTER_REACH;
    if (spec->number == 0 || target->stretch != 1 || half_width <= 0 || half_height <= 0)
        return (IntRect){0, raster->height, 0, 0};
    return (IntRect){raster->width / 2 - half_width, raster->height / 2 - half_height, 2 * half_width, 2 * half_height};
}

// The hole is never shown, but the smallest sizes blur it into the ring, so it must not be black.
static void smear_into_hole(const Raster *raster, IntRect hole) {
    size_t row_size = 3 * (size_t)raster->width;
    uint8_t *column = raster->rgb + 3 * (size_t)hole.x;
    for (int y = hole.y; y < hole.y + hole.height; y++) {
        int edge = y < raster->height / 2 ? hole.y - 1 : hole.y + hole.height;
        memcpy(column + (size_t)y * row_size, column + (size_t)edge * row_size, 3 * (size_t)hole.width);
    }
}

static bool paint_ring(RingCanvas *ring, const Raster *raster, IntRect hole, Renderer *renderer, Task *task,
                       Error *error) {
    int bottom = hole.y + hole.height, right = hole.x + hole.width;
    IntRect parts[] = {{0, 0, raster->width, hole.y},
                       {0, hole.y, hole.x, hole.height},
                       {right, hole.y, raster->width - right, hole.height},
                       {0, bottom, raster->width, raster->height - bottom}};
    bool rescaled = channels_per_pixel(ring->canvas.painter->channels);
    int64_t side = ring->canvas.samples;
    for (int i = 0; i < COUNT_OF(parts) && parts[i].height > 0; i++) {
        Pass pass = {.x = parts[i].x * side,
                     .y = parts[i].y * side,
                     .width = parts[i].width * side,
                     .height = parts[i].height * side,
                     .step = 1 / (double)side,
                     .sink = rescaled ? take_rescaled_tile : canvas_take_tile,
                     .context = rescaled ? (void *)ring : &ring->canvas};
        if (!renderer_run(renderer, &pass, task, error)) return false;
    }
    smear_into_hole(raster, hole);
    return true;
}

static bool paint(const Raster *raster, const KeyframeSpec *spec, const Location *target, Renderer *renderer,
                  Task *task, Error *error) {
    _Atomic uint64_t *sums =
        calloc(spec->samples > 1 ? (size_t)raster->width * (size_t)raster->height : 1, sizeof *sums);
    if (!sums) return FAIL_MEMORY(error);
    double core_radius = target->height * spec->fineness * spec->samples / 2;
    RingCanvas ring = {.canvas = {spec->painter, spec->samples, 0, 0, raster->width, raster->rgb, sums, PIXEL_SRGB_8},
                       .centre = {raster->width * spec->samples / 2.0, raster->height * spec->samples / 2.0},
                       .least_radius = ldexp(core_radius, -spec->number),
                       .scale_per_radius = spec->fineness / core_radius};
    bool painted = paint_ring(&ring, raster, find_hole(spec, target, raster), renderer, task, error);
    free((void *)sums);
    return painted;
}

static int side_with_margin(int frame_side, double fineness) {
    return 2 * (int)ceil(frame_side * fineness * (1 + MARGIN) / 2);
}

static bool allocate(Keyframe *keyframe, int width, int height, Error *error) {
    size_t starts[KEYFRAME_SIZES], size = 0;
    for (int i = 0; i < KEYFRAME_SIZES; i++, width = DIVIDE_UP(width, 2), height = DIVIDE_UP(height, 2)) {
        keyframe->sizes[i] = (Raster){width, height, NULL};
        starts[i] = size;
        size += 3 * (size_t)width * (size_t)height;
    }
    keyframe->memory = large_alloc(size);
    if (!keyframe->memory) return FAIL_MEMORY(error);
    for (int i = 0; i < KEYFRAME_SIZES; i++) keyframe->sizes[i].rgb = keyframe->memory + starts[i];
    return true;
}

bool keyframe_render(Keyframe *keyframe, const KeyframeSpec *spec, const ZoomPath *path, Renderer *renderer, Task *task,
                     Error *error) {
    const Location *target = path->target;
    Location view;
    location_init(&view);
    zoom_path_centred_view(path, spec->number, &view);
    view.width = side_with_margin(target->width, spec->fineness);
    view.height = side_with_margin(target->height, spec->fineness);
    view.zoom = wide_times(view.zoom, target->height * spec->fineness / view.height);
    view.samples = spec->samples;
    view.iterations = spec->limit;
    keyframe_clear(keyframe);
    *keyframe = (Keyframe){.number = spec->number, .fineness = spec->fineness};
    bool good = allocate(keyframe, view.width, view.height, error) &&
                renderer_prepare(renderer, &view, view_channels(&view), task, error) &&
                paint(keyframe->sizes, spec, target, renderer, task, error);
    location_clear(&view);
    for (int i = 1; good && i < KEYFRAME_SIZES; i++)
        raster_halve(&keyframe->sizes[i - 1], &keyframe->sizes[i], renderer_pool(renderer));
    if (!good) keyframe_clear(keyframe);
    return good;
}

void keyframe_clear(Keyframe *keyframe) {
    large_free(keyframe->memory);
    *keyframe = (Keyframe){0};
}

FrameLayer keyframe_layer(const Keyframe *keyframe, const ZoomPath *path, Shot shot) {
    const Location *target = path->target;
    double stretch = zoom_path_stretch(path, keyframe->number);
    double enlarged = exp2(keyframe->number - shot.height), scale = enlarged / keyframe->fineness;
    Position core = {target->width * enlarged / 2, target->height * enlarged / 2};
    FrameLayer layer = {
        .raster = keyframe->sizes,
        .corner = {shot.spot.x - keyframe->sizes->width * scale / 2, shot.spot.y - keyframe->sizes->height * scale / 2},
        .scale = scale,
        .centre = shot.spot,
        .right = zoom_path_restretch(path, (Position){1, 0}, shot.stretch, stretch),
        .down = zoom_path_restretch(path, (Position){0, 1}, shot.stretch, stretch),
        .core = core,
        .rim = {core.x * (1 + MARGIN), core.y * (1 + MARGIN)}};
    while (layer.scale < 0.5 && layer.raster < keyframe->sizes + KEYFRAME_SIZES - 1) {
        layer.scale *= 2;
        layer.raster++;
    }
    return layer;
}
