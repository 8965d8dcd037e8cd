#include "video/turned_layers.h"

#include <stdlib.h>

// The filter is a tent over three pixels each way, at most this wide. It is a little narrower than a frame's pixel, so
// that a keyframe of twice the fineness gives just the mean of four.
#define WIDEST_TENT 1.5F
#define TENT_SHARE 0.75F

enum { TAPS = 3, CHUNK = 64, ROWS_PER_JOB = 8 };

typedef int32_t Words __attribute__((vector_size(16)));

typedef struct {
    const FrameLayer *layers;
    int count;
    Raster *frame;
    float *scratch; // for each worker, a row of Pixels, what is still uncovered of each, and their levels
} TurnedComposition;

// Along one of a layer's axes, for a chunk of a row.
typedef struct {
    int first[CHUNK];
    float weights[TAPS][CHUNK], fade[CHUNK];
} AxisTaps;

// How a row runs along that axis.
typedef struct {
    double start, step; // at the row's first pixel
    double centre, core, rim;
    float radius;
    int size;
} Course;

// Narrows the columns to those in which the course is within its rim.
static void clip_to_rim(const Course *course, double *from, double *to) {
    double low = course->centre - course->rim - course->start, high = low + 2 * course->rim;
    if (fabs(course->step) < 1e-12) {
        if (low >= 0 || high <= 0) *to = *from;
        return;
    }
    *from = MAX(*from, ceil((course->step > 0 ? low : high) / course->step));
    *to = MIN(*to, floor((course->step > 0 ? high : low) / course->step) + 1);
}

// These two keep loops free of branches, so that they vectorise.
static float positive_part(float x) {
    return (x + fabsf(x)) / 2;
}

static float clamped(float x, float low, float high) {
    return low + positive_part(x - low) - positive_part(x - high);
}

static void find_taps(const Course *course, int x, AxisTaps *taps) {
    double start = course->start + x * course->step, whole = floor(start);
    float offset = (float)(start - whole), step = (float)course->step, radius = course->radius;
    float low = (float)(0.5 - whole), high = (float)(course->size - 0.5 - whole);
    float centre = (float)(course->centre - whole), rim = (float)course->rim;
    float per_margin = (float)(1 / (course->rim - course->core));
    int base = (int)whole, last = MAX(course->size - TAPS, 0);
    for (int i = 0; i < CHUNK; i++) {
        float at = offset + (float)i * step, inside = clamped((rim - fabsf(at - centre)) * per_margin, 0, 1);
        taps->fade[i] = inside * inside * (3 - 2 * inside);
        at += positive_part(low - at) - positive_part(at - high);
        int below = (int)at - (at < 0), first = CLAMP(base + below - 1, 0, last);
        float away = at - (float)(first - base) - 0.5F;
        float a = positive_part(radius - fabsf(away)), b = positive_part(radius - fabsf(away - 1));
        float c = positive_part(radius - fabsf(away - 2)), share = 1 / (a + b + c);
        taps->first[i] = first;
        taps->weights[0][i] = a * share;
        taps->weights[1][i] = b * share;
        taps->weights[2][i] = c * share;
    }
}

// Green is 2^16 times too large, and blue 2^32 times.
static inline Pixel squares_of(const uint8_t *rgb) {
    int32_t word = (int32_t)(rgb[0] | rgb[1] << 8 | rgb[2] << 16 | (uint32_t)rgb[3] << 24);
    Pixel levels = __builtin_convertvector((Words){word, word, word, word} & (Words){0xff, 0xff00, 0xff0000, 0}, Pixel);
    return levels * levels;
}

static inline Pixel filter(const Raster *raster, const AxisTaps *across, const AxisTaps *down, int i) {
    size_t row_size = 3 * (size_t)raster->width;
    const uint8_t *rgb = raster->rgb + (size_t)down->first[i] * row_size + 3 * (size_t)across->first[i];
    Pixel sum = {0};
    for (int row = 0; row < TAPS; row++, rgb += row_size)
        sum += (squares_of(rgb) * across->weights[0][i] + squares_of(rgb + 3) * across->weights[1][i] +
                squares_of(rgb + 6) * across->weights[2][i]) *
               down->weights[row][i];
    return sum * (Pixel){1, 0x1p-16F, 0x1p-32F, 0};
}

static Course course_along(double start, double step, double next_row, int size) {
    float radius = (float)(TENT_SHARE * hypot(step, next_row));
    return (Course){start, step, .radius = CLAMP(radius, 1, WIDEST_TENT), .size = size};
}

static bool is_covered(const float *uncovered, int count) {
    int open = 0;
    for (int i = 0; i < count; i++) open |= uncovered[i] > 0;
    return !open;
}

// Adds what shows of a layer through those above it.
static void draw_under(const FrameLayer *layer, bool opaque, int y, int width, Pixel *row, float *uncovered) {
    const Raster *raster = layer->sizes;
    const FrameMap *map = &layer->map;
    Position start = frame_map_apply(map, (Position){0.5, y + 0.5});
    Course courses[] = {course_along(start.x, map->right.x, map->down.x, raster->width),
                        course_along(start.y, map->right.y, map->down.y, raster->height)};
    courses[0].centre = layer->centre.x, courses[0].core = layer->core.x, courses[0].rim = layer->rim.x;
    courses[1].centre = layer->centre.y, courses[1].core = layer->core.y, courses[1].rim = layer->rim.y;
    double from = 0, to = width;
    for (int axis = 0; !opaque && axis < 2; axis++) clip_to_rim(&courses[axis], &from, &to);
    for (int x = (int)MIN(from, width), end = (int)MAX(to, 0); x < end; x += CHUNK) {
        AxisTaps across, down;
        int length = MIN(CHUNK, end - x);
        if (is_covered(uncovered + x, length)) continue;
        find_taps(&courses[0], x, &across);
        find_taps(&courses[1], x, &down);
        for (int i = 0; i < length; i++) {
            float share = uncovered[x + i] * (opaque ? 1 : layer->opacity * across.fade[i] * down.fade[i]);
            row[x + i] += filter(raster, &across, &down, i) * share;
            uncovered[x + i] = uncovered[x + i] - share < 1e-3F ? 0 : uncovered[x + i] - share;
        }
    }
}

enum { FLOATS_PER_COLUMN = 4 + 1 + 1 };

static void compose_rows(void *context, int64_t index, int worker) {
    const TurnedComposition *job = context;
    int width = job->frame->width;
    float *row = job->scratch + (size_t)worker * FLOATS_PER_COLUMN * (size_t)width, *uncovered = row + 4 * width;
    for (int y = (int)index * ROWS_PER_JOB; y < MIN((index + 1) * ROWS_PER_JOB, job->frame->height); y++) {
        memset(row, 0, (size_t)width * sizeof(Pixel));
        for (int x = 0; x < width; x++) uncovered[x] = 1;
        for (int layer = job->count - 1; layer >= 0; layer--)
            draw_under(&job->layers[layer], layer == 0, y, width, (Pixel *)row, uncovered);
        raster_store_row(job->frame, y, row, (uint8_t *)(uncovered + width));
    }
}

bool layers_compose_turned(const FrameLayer *layers, int count, Raster *frame, Pool *pool, Error *error) {
    size_t floats = (size_t)pool_threads(pool) * FLOATS_PER_COLUMN * (size_t)frame->width;
    TurnedComposition job = {layers, count, frame, malloc(floats * sizeof(float))};
    if (!job.scratch) return FAIL_MEMORY(error);
    pool_run(pool, DIVIDE_UP(frame->height, ROWS_PER_JOB), compose_rows, &job);
    free(job.scratch);
    return true;
}
