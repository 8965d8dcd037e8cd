#include "support/fields.h"

#include <stdlib.h>

void view_at(Location *view, const char *re, const char *im, const char *zoom, int width, int height, int64_t limit) {
    location_init(view);
    assert_true(decimal_read(view->centre.re, zoom));
    Wide magnification = wide_from_mpfr(view->centre.re);
    assert_true(decimal_read(view->centre.re, re) && decimal_read(view->centre.im, im));
    view_set_zoom(view, magnification);
    view->width = width;
    view->height = height;
    view->iterations = limit;
}

void view_make_julia(Location *view, const char *re, const char *im) {
    view->julia = true;
    assert_true(decimal_read(view->julia_c.re, re) && decimal_read(view->julia_c.im, im));
}

void start_true_orbit(Precise *orbit, const Location *view, Position at, long bits) {
    Point point, other; // a Julia set's c, or else 0
    point_init(&point);
    point_init(&other);
    view_point(view, at, &point);
    if (view->julia) point_copy(&other, &view->julia_c);
    point_refine(&other, bits);
    precise_init(orbit, view->formula, view->julia ? &point : &other, view->julia ? &other : &point, bits);
    point_clear(&point);
    point_clear(&other);
}

static void copy_rows(void *to, const void *from, size_t item, const Field *field, const FieldTile *tile) {
    for (int row = 0; row < tile->height; row++)
        memcpy((char *)to + ((tile->y + row) * field->width + tile->x) * item,
               (const char *)from + row * item * tile->width, item * tile->width);
}

static void take_tile(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    const Field *field = context;
    copy_rows(field->counts, tile->counts, sizeof(int64_t), field, tile);
    FOR_EACH_CHANNEL (channel, tile->channels)
        copy_rows(field->planes[channel], tile->planes[channel], sizeof(float), field, tile);
}

Field field_sparsely(Renderer *renderer, const Location *view, int stride, Channels channels) {
    size_t size = (size_t)(view->width / stride) * (view->height / stride);
    Field field = {.width = view->width / stride,
                   .height = view->height / stride,
                   .stride = stride,
                   .counts = calloc(size, sizeof(int64_t))};
    for (int channel = 0; channel < CHANNEL_KINDS; channel++) field.planes[channel] = calloc(size, sizeof(float));
    Pass pass = {.width = field.width, .height = field.height, .step = stride, .sink = take_tile, .context = &field};
    Error error;
    if (!renderer_prepare(renderer, view, channels, NULL, &error) || !renderer_run(renderer, &pass, NULL, &error))
        fail_msg("%s", error.message);
    field.plan = renderer_plan(renderer);
    return field;
}

Field field_from(Renderer *renderer, const Location *view, Channels channels) {
    return field_sparsely(renderer, view, 1, channels);
}

Field field_of(const Location *view, RenderOptions options, Channels channels) {
    Error error;
    Renderer *renderer = renderer_create(&options, &error);
    assert_non_null(renderer);
    Field field = field_from(renderer, view, channels);
    renderer_destroy(renderer);
    return field;
}

void field_free(Field *field) {
    free(field->counts);
    for (int channel = 0; channel < CHANNEL_KINDS; channel++) free(field->planes[channel]);
}

int field_differences(const Field *a, const Field *b) {
    int differences = 0;
    for (int i = 0; i < a->width * a->height; i++) differences += a->counts[i] != b->counts[i];
    return differences;
}

int field_inside(const Field *field) {
    int inside = 0;
    for (int i = 0; i < field->width * field->height; i++) inside += field->counts[i] == COUNT_INSIDE;
    return inside;
}

// The slowest of a few random pixels that escape within `lead` steps of the fastest; -1 if it meets none.
static int slow_pixel(const Field *field, int64_t lead, Random *random) {
    enum { DRAWS = 60 };
    int slowest = -1, size = field->width * field->height;
    int64_t fastest = MOST_ITERATIONS;
    for (int i = 0; i < size; i++) fastest = field->counts[i] > 0 ? MIN(fastest, field->counts[i]) : fastest;
    for (int draw = 0; draw < DRAWS; draw++) {
        int pixel = random_below(random, size);
        int64_t count = field->counts[pixel];
        if (count > (slowest < 0 ? 0 : field->counts[slowest]) && count <= fastest + lead) slowest = pixel;
    }
    return slowest;
}

static void wander(Location *view, int decades, int64_t lead, Random *random) {
    enum { SIDE = 16 };
    int width = view->width, height = view->height;
    Error error;
    Renderer *renderer = renderer_create(&(RenderOptions){.threads = 1}, &error);
    view->width = view->height = SIDE;
    for (int half_decade = 0; half_decade < 2 * decades; half_decade++) {
        Field field = field_from(renderer, view, FIELD_COUNTS);
        int pixel = slow_pixel(&field, lead, random), row = pixel / SIDE;
        if (pixel >= 0) view_point(view, (Position){pixel % SIDE + 0.5, row + 0.5}, &view->centre);
        view_set_zoom(view, wide_times(view->zoom, sqrt(10)));
        field_free(&field);
    }
    view->width = width;
    view->height = height;
    renderer_destroy(renderer);
}

void view_wander(Location *view, int decades, Random *random) {
    wander(view, decades, MOST_ITERATIONS, random);
}

void view_follow_filament(Location *view, int decades, Random *random) {
    wander(view, decades, 14, random);
}
