#include "video/turned_layers.h"

#include <stdlib.h>

// The filter is a tent over three pixels each way, at most this wide. It is half a pixel narrower than a frame's pixel,
// so that a keyframe of twice the fineness gives just the mean of four.
#define WIDEST_TENT 1.5F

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
    float weights[TAPS][CHUNK];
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

// Free of branches, so that loops vectorise.
static float positive_part(float x) {
    return (x + fabsf(x)) / 2;
}

// Its sides have at least TAPS pixels. Two are enough for a radius of 1.
static inline void find_taps(const Course *course, int x, int taps, AxisTaps *restrict found) {
    float start = (float)(course->start + x * course->step - taps / 2.0 + 0.5), step = (float)course->step;
    float radius = course->radius, last = (float)(course->size - taps) + 0.99F;
    for (int i = 0; i < CHUNK; i++) {
        float at = start + (float)i * step;
        at = at > 0 ? at : 0;
        at = at < last ? at : last;
        found->first[i] = (int)at;
        float past = at - (float)found->first[i];
        float a = taps == 2 ? 1 - past : positive_part(radius - 0.5F - past);
        float b = taps == 2 ? past : radius - fabsf(past - 0.5F);
        float c = taps == 2 ? 0 : positive_part(radius - 1.5F + past), share = taps == 2 ? 1 : 1 / (a + b + c);
        found->weights[0][i] = a * share;
        found->weights[1][i] = b * share;
        found->weights[2][i] = c * share;
    }
}

static void fade_toward_rim(const Course *course, int x, float *restrict shares) {
    float start = (float)(course->start + x * course->step - course->centre), step = (float)course->step;
    float rim = (float)course->rim, per_margin = (float)(1 / (course->rim - course->core));
    if (MAX(fabsf(start), fabsf(start + CHUNK * step)) <= course->core) return;
    for (int i = 0; i < CHUNK; i++) {
        float inside = 1 - positive_part(1 - positive_part((rim - fabsf(start + (float)i * step)) * per_margin));
        shares[i] *= inside * inside * (3 - 2 * inside);
    }
}

// Green is 2^16 times too large, and blue 2^32 times.
static inline Pixel squares_of(const uint8_t *rgb) {
    int32_t word = (int32_t)(rgb[0] | rgb[1] << 8 | rgb[2] << 16 | (uint32_t)rgb[3] << 24);
    Pixel levels = __builtin_convertvector((Words){word, word, word, word} & (Words){0xff, 0xff00, 0xff0000, 0}, Pixel);
    return levels * levels;
}

// Inlined for each kind of raster and number of taps.
static inline __attribute__((always_inline)) void add_chunk(const FrameLayer *layer, const Course courses[2], int x,
                                                            int length, const float *shares, Pixel *restrict row,
                                                            bool indexed, int taps) {
    const uint8_t *pixels = layer->sizes->rgb;
    const Pixel *palette = layer->palette;
    size_t width = (size_t)layer->sizes->width;
    const Pixel nothing = {-0.0F, -0.0F, -0.0F, -0.0F}; // adding to this costs no instruction
    AxisTaps across, down;
    find_taps(&courses[0], x, taps, &across);
    find_taps(&courses[1], x, taps, &down);
    // A turned row crosses a line of the cache at nearly every pixel, so all are sent for at once.
    for (int i = 0; i < length; i++)
        for (int line = 0; line < taps; line += taps - 1)
            __builtin_prefetch(pixels +
                               (indexed ? 2 : 3) * ((size_t)(down.first[i] + line) * width + (size_t)across.first[i]));
    for (int i = 0; i < length; i++) {
        size_t first = (size_t)down.first[i] * width + (size_t)across.first[i];
        Pixel sum = nothing;
        for (int line = 0; line < taps; line++, first += width) {
            Pixel mixed = nothing;
            for (int tap = 0; tap < taps; tap++) {
                size_t at = first + (size_t)tap;
                if (indexed)
                    mixed += palette[((const uint16_t *)pixels)[at]] * across.weights[tap][i];
                else
                    mixed += squares_of(pixels + 3 * at) * across.weights[tap][i];
            }
            sum += mixed * down.weights[line][i];
        }
        if (!indexed) sum *= (Pixel){1, 0x1p-16F, 0x1p-32F, 0};
        row[x + i] += sum * shares[i];
    }
}

static Course course_along(double start, double step, double next_row, int size) {
    float radius = (float)hypot(step, next_row) - 0.5F;
    return (Course){start, step, .radius = CLAMP(radius, 1, WIDEST_TENT), .size = size};
}

static bool is_covered(const float *uncovered, int count) {
    int open = 0;
    for (int i = 0; i < count; i++) open |= uncovered[i] > 1e-3F;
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
    for (int x = (int)MIN(from, width), end = (int)CLAMP(to, 0, width); x < end; x += CHUNK) {
        int length = MIN(CHUNK, end - x);
        if (is_covered(uncovered + x, length)) continue;
        float shares[CHUNK];
        for (int i = 0; i < CHUNK; i++) shares[i] = layer->opacity;
        for (int axis = 0; !opaque && axis < 2; axis++) fade_toward_rim(&courses[axis], x, shares);
        for (int i = 0; i < length; i++) {
            shares[i] *= uncovered[x + i];
            uncovered[x + i] -= shares[i];
        }
        bool is_narrow = courses[0].radius == 1 && courses[1].radius == 1;
        if (layer->palette && is_narrow)
            add_chunk(layer, courses, x, length, shares, row, true, 2);
        else if (layer->palette)
            add_chunk(layer, courses, x, length, shares, row, true, TAPS);
        else if (is_narrow)
            add_chunk(layer, courses, x, length, shares, row, false, 2);
        else
            add_chunk(layer, courses, x, length, shares, row, false, TAPS);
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
