#include "verify/suspects.h"

#include <stdlib.h>

#include "base/order.h"

// A disputed pixel gets a look at its centre and at a ring about it.
enum { RING = 6, LOOKS = RING + 1, PIXELS_AT_ONCE = 256 };

// It shares as little as it can with the first: no shortcut, and other arithmetic or far stricter BLAs.
static RenderOptions second_engine(const Location *view, RenderPlan plan) {
    bool doubles =
        plan.precision != PRECISION_DOUBLE && precision_for(PRECISION_AUTO, view, FIELD_COUNTS) <= PRECISION_DOUBLE;
    return (RenderOptions){.engine.precision = doubles ? PRECISION_DOUBLE : PRECISION_PERTURB,
                           .isa = plan.isa,
                           .threads = plan.threads,
                           .exact = true,
                           .strict = true};
}

// With no shortcuts the inside runs to the limit, which may be far beyond any count.
static int64_t second_limit(const CheckedPixel *pixels, int count, int64_t limit) {
    enum { LEAST = 1 << 18, TIMES_THE_SLOWEST = 16 };
    int64_t slowest = 0;
    for (int i = 0; i < count; i++) slowest = MAX(slowest, pixels[i].count);
    return MIN(limit, MAX(LEAST, TIMES_THE_SLOWEST * slowest));
}

static double as_number(int64_t count, int64_t limit) {
    return (double)(count == COUNT_INSIDE ? limit + 1 : count);
}

// How widely the counts about a pixel range, over how far outside them its own lies. In dust that is large.
static double trust_in(int64_t count, const int64_t looks[LOOKS], int64_t limit) {
    double own = as_number(count, limit), least = INFINITY, most = 0;
    for (int i = 0; i < LOOKS; i++) {
        least = MIN(least, as_number(looks[i], limit));
        most = MAX(most, as_number(looks[i], limit));
    }
    double miss = MAX(least - own, own - most);
    return miss > 0 ? (most - least) / sqrt(miss) : INFINITY;
}

static Position centre_of(const CheckedPixel *pixel) {
    return (Position){pixel->x + 0.5, pixel->y + 0.5};
}

static bool weigh(Renderer *second, CheckedPixel *pixels, int count, Task *task, Error *error) {
    Position positions[PIXELS_AT_ONCE * LOOKS];
    int64_t counts[PIXELS_AT_ONCE * LOOKS];
    int disputed[PIXELS_AT_ONCE], disputes = 0;
    for (int i = 0; i < count; i++) positions[i] = centre_of(&pixels[i]);
    if (!renderer_count(second, positions, counts, count, task, error)) return false;
    for (int i = 0; i < count; i++) {
        pixels[i].trust = INFINITY;
        if (counts[i] != pixels[i].count) disputed[disputes++] = i;
    }
    for (int i = 0; i < disputes * LOOKS; i++)
        positions[i] =
            position_around(centre_of(&pixels[disputed[i / LOOKS]]), i % LOOKS ? RIGHT_WITHIN : 0, i % LOOKS, RING);
    if (!renderer_count(second, positions, counts, disputes * LOOKS, task, error)) return false;
    for (int i = 0; i < disputes; i++) {
        CheckedPixel *pixel = &pixels[disputed[i]];
        pixel->trust = trust_in(pixel->count, counts + i * LOOKS, renderer_plan(second).limit);
    }
    return true;
}

bool suspects_find(const Location *view, RenderPlan plan, CheckedPixel *pixels, int count, int *suspects, Task *task,
                   Error *error) {
    *suspects = 0;
    if (!count) return true;
    Location limited = *view; // it borrows the points
    limited.iterations = second_limit(pixels, count, plan.limit);
    RenderOptions options = second_engine(&limited, plan);
    Renderer *second = renderer_create(&options, error);
    bool found = second && renderer_prepare(second, &limited, FIELD_COUNTS, task, error);
    for (int done = 0; found && done < count; done += PIXELS_AT_ONCE) {
        task_report(task, "second engine", (double)done / count);
        found = weigh(second, pixels + done, MIN(count - done, PIXELS_AT_ONCE), task, error);
    }
    renderer_destroy(second);
    for (int i = 0; found && i < count; i++)
        if (pixels[i].trust < INFINITY) pixels[(*suspects)++] = pixels[i];
    qsort(pixels, (size_t)*suspects, sizeof(CheckedPixel), by_leading_double);
    return found;
}
