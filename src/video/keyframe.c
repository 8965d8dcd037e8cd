#include "video/keyframe.h"

#include <stdlib.h>

#include "export/canvas.h"
#include "platform/memory.h"

// The margin, as a share of the core.
#define MARGIN 0.06

// Filters reach this many pixels under the next keyframe's core.
enum { FILTER_REACH = 2 };

// Its pixels lie evenly about the centre of its frame, so those of a stop are the same in any keyframe.
static bool lay_out(Keyframe *keyframe, const Storyboard *board, Error *error) {
    const KeyframeSpec *spec = keyframe->spec;
    Location *view = &keyframe->view;
    if (!storyboard_frame_of(board, spec, view, error)) return false;
    double fineness = spec->fineness, margin = spec->kind == KEYFRAME_ALONE ? 0 : MARGIN / 2;
    Position middle = {view->width / 2.0, view->height / 2.0};
    Extent own = {(spec->core.left - middle.x) * fineness, (spec->core.top - middle.y) * fineness,
                  (spec->core.right - middle.x) * fineness, (spec->core.bottom - middle.y) * fineness};
    double least = board->rings ? 0 : FILTER_REACH;
    double across = MAX((own.right - own.left) * margin, least), down = MAX((own.bottom - own.top) * margin, least);
    Extent all = {floor(own.left - across), floor(own.top - down), ceil(own.right + across), ceil(own.bottom + down)};
    keyframe->core = (Extent){own.left - all.left, own.top - all.top, own.right - all.left, own.bottom - all.top};
    Position shift = {(all.left + all.right) / 2 / fineness, (all.top + all.bottom) / 2 / fineness};
    if (shift.x != 0 || shift.y != 0)
        view_point(view, (Position){middle.x + shift.x, middle.y + shift.y}, &view->centre);
    view->zoom = wide_times(view->zoom, view->height * fineness / (all.bottom - all.top));
    view->width = (int)(all.right - all.left);
    view->height = (int)(all.bottom - all.top);
    view->samples = DIVIDE_UP(board->timeline.samples, (int)FINEST);
    if (!board->rings) view->samples = MIN(view->samples, MOST_FIELD_SAMPLES);
    if (spec->kind != KEYFRAME_ALONE) view->iterations = spec->limit;
    return true;
}

// What the next ring's core hides, short of this one's edges.
static bool find_hole(const Keyframe *keyframe, const Storyboard *board, IntRect *hole, Error *error) {
    const KeyframeSpec *next = keyframe->spec + 1;
    const Location *view = &keyframe->view;
    *hole = (IntRect){0, view->height, 0, 0};
    if (next == board->specs + board->count || next->level < keyframe->spec->level - 1.5) return true;
    Location frame;
    location_init(&frame);
    bool good = storyboard_frame_of(board, next, &frame, error);
    FrameMap map = frame_map(&frame, view);
    location_clear(&frame);
    Extent hidden = frame_map_extent(&map, next->core);
    const double inset = FILTER_REACH - 1e-3;
    double left = MAX(ceil(hidden.left + inset), 1), right = MIN(floor(hidden.right - inset), view->width - 1);
    double top = MAX(ceil(hidden.top + inset), 1), bottom = MIN(floor(hidden.bottom - inset), view->height - 1);
    if (left < right && top < bottom) *hole = (IntRect){(int)left, (int)top, (int)(right - left), (int)(bottom - top)};
    return good;
}

// The hole is never shown, but the smallest sizes blur it into the ring, so it must not be black.
static void smear_into_hole(const Raster *raster, IntRect hole) {
    size_t row_size = 3 * (size_t)raster->width;
    uint8_t *column = raster->rgb + 3 * (size_t)hole.x;
    for (int y = hole.y; y < hole.y + hole.height; y++) {
        int edge = y < hole.y + hole.height / 2 ? hole.y - 1 : hole.y + hole.height;
        memcpy(column + (size_t)y * row_size, column + (size_t)edge * row_size, 3 * (size_t)hole.width);
    }
}

static bool run_part(const Keyframe *keyframe, IntRect part, TileSink *sink, void *context, Renderer *renderer,
                     Task *task, Error *error) {
    int64_t side = keyframe->view.samples;
    Pass pass = {part.x * side,    part.y * side, part.width * side, part.height * side,
                 1 / (double)side, .sink = sink,  .context = context};
    return renderer_run(renderer, &pass, task, error);
}

static bool paint_ring(Keyframe *keyframe, IntRect hole, const Painter *painter, Renderer *renderer, Task *task,
                       Error *error) {
    const Raster *raster = keyframe->sizes;
    int samples = keyframe->view.samples, bottom = hole.y + hole.height, right = hole.x + hole.width;
    _Atomic uint64_t *sums = calloc(samples > 1 ? (size_t)raster->width * (size_t)raster->height : 1, sizeof *sums);
    Canvas canvas = {painter, samples, 0, 0, raster->width, raster->rgb, sums, PIXEL_SRGB_8};
    IntRect parts[] = {{0, 0, raster->width, hole.y},
                       {0, hole.y, hole.x, hole.height},
                       {right, hole.y, raster->width - right, hole.height},
                       {0, bottom, raster->width, raster->height - bottom}};
    bool good = sums || FAIL_MEMORY(error);
    for (int i = 0; good && i < COUNT_OF(parts); i++)
        good = run_part(keyframe, parts[i], canvas_take_tile, &canvas, renderer, task, error);
    free((void *)sums);
    if (!good) return false;
    smear_into_hole(raster, hole);
    for (int i = 1; i < RASTER_SIZES; i++)
        raster_halve(&keyframe->sizes[i - 1], &keyframe->sizes[i], renderer_pool(renderer));
    return true;
}

static bool allocate(Keyframe *keyframe, bool is_ring, Error *error) {
    int width = keyframe->view.width, height = keyframe->view.height, side = keyframe->view.samples;
    size_t starts[RASTER_SIZES], plane_size = sizeof(float) * (size_t)(width * side) * (size_t)(height * side);
    Channels planes = is_ring ? 0 : keyframe->spec->channels | FIELD_SMOOTH;
    size_t size = plane_size * (size_t)__builtin_popcount(planes);
    int sizes = is_ring ? RASTER_SIZES : 1;
    for (int i = 0; i < sizes; i++, width = DIVIDE_UP(width, 2), height = DIVIDE_UP(height, 2)) {
        keyframe->sizes[i] = (Raster){width, height, NULL};
        starts[i] = size;
        size += 3 * (size_t)width * (size_t)height;
    }
    uint8_t *memory = keyframe->memory = large_alloc(size + RASTER_SLACK);
    if (!memory) return FAIL_MEMORY(error);
    for (int i = 0; i < sizes; i++) keyframe->sizes[i].rgb = memory + starts[i];
    keyframe->field = (KeptField){keyframe->sizes, side, coloring_traits[keyframe->view.look.coloring].smooth,
                                  keyframe->spec->base, .planes = {NULL}};
    FOR_EACH_CHANNEL (channel, planes) {
        keyframe->field.planes[channel] = (float *)memory;
        memory += plane_size;
    }
    return true;
}

bool keyframe_render(Keyframe *keyframe, const Storyboard *board, const KeyframeSpec *spec, const Painter *painter,
                     Renderer *renderer, Task *task, Error *error) {
    Location *view = &keyframe->view;
    IntRect hole;
    *keyframe = (Keyframe){.spec = spec};
    location_init(view);
    bool good = lay_out(keyframe, board, error) && allocate(keyframe, board->rings, error) &&
                renderer_prepare(renderer, view, spec->channels, task, error);
    if (board->rings)
        good = good && find_hole(keyframe, board, &hole, error) &&
               paint_ring(keyframe, hole, painter, renderer, task, error);
    else
        good = good && run_part(keyframe, (IntRect){0, 0, view->width, view->height}, kept_field_take_tile,
                                &keyframe->field, renderer, task, error);
    if (!good) keyframe_clear(keyframe);
    return good;
}

void keyframe_clear(Keyframe *keyframe) {
    if (keyframe->spec) location_clear(&keyframe->view);
    large_free(keyframe->memory);
    *keyframe = (Keyframe){0};
}

FrameLayer keyframe_layer(const Keyframe *keyframe, const Location *frame, double opacity) {
    Extent core = keyframe->core;
    Position half = {(core.right - core.left) / 2, (core.bottom - core.top) / 2};
    return (FrameLayer){.sizes = keyframe->sizes,
                        .map = frame_map(frame, &keyframe->view),
                        .centre = {core.left + half.x, core.top + half.y},
                        .core = half,
                        .rim = {half.x * (1 + MARGIN), half.y * (1 + MARGIN)},
                        .opacity = (float)opacity};
}
