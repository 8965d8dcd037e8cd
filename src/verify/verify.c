#include "verify/verify.h"

#include <stdlib.h>

#include "render/scatter.h"
#include "verify/suspects.h"

// For each pixel that is proved, so many are shown to the second engine.
enum { CANDIDATES_A_PIXEL = 64, MOST_CANDIDATES = 1 << 20 };

typedef enum { JUDGED_UNDECIDED, JUDGED_DOUBTFUL, JUDGED_RIGHT, JUDGED_WRONG } Judgement;

typedef struct {
    const Location *view;
    int stride;
    int64_t limit;
    Task *task;
    // The pixels that are judged in any case, then the candidates. The suspects among these come to be the first.
    CheckedPixel *pixels;
    int count, candidates;
    const CheckedPixel *in_hand; // those being judged
    Judgement *judgements;       // of the same
    atomic_int judged;
} Verification;

static CountRange prove(const Verification *check, Position at, double spread) {
    return solver_for(check->view)->prove(check->view, check->limit, at, spread, check->task);
}

// The middle one comes first: it may lie exactly on a reference orbit, with offsets of 0 that no other pixel has.
static void choose_pixels(const Verification *check, CheckedPixel *pixels, int count) {
    int stride = check->stride, width = check->view->width / stride;
    bool every_pixel = count == (int64_t)width * (check->view->height / stride);
    for (int i = 0; i < count; i++) {
        Position at =
            i ? scattered_position(check->view, i) : (Position){check->view->width / 2.0, check->view->height / 2.0};
        int x = every_pixel ? i % width : (int)at.x / stride, y = every_pixel ? i / width : (int)at.y / stride;
        pixels[i] = (CheckedPixel){.x = x * stride + stride / 2, .y = y * stride + stride / 2};
    }
}

static void note_counts(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    Verification *check = context;
    for (int i = 0; i < check->count + check->candidates; i++) {
        CheckedPixel *pixel = &check->pixels[i];
        int64_t x = pixel->x / check->stride - tile->x, y = pixel->y / check->stride - tile->y;
        if (x >= 0 && x < tile->width && y >= 0 && y < tile->height) pixel->count = tile->counts[y * tile->width + x];
    }
}

// |z_n| is continuous, so between points with a lower and a higher count lies one with each count between. That fails
// for a Julia set whose orbits can come back from outside the escape radius, and a typed formula may have any jump.
static bool count_occurs_nearby(const Verification *check, Position centre, int64_t count, CountRange *all) {
    enum { POINTS = 12 };
    const Location *view = check->view;
    Wide c_abs = wide_complex_abs(wide_complex(wide_from_mpfr(view->julia_c.re), wide_from_mpfr(view->julia_c.im)));
    bool continuous = !view->typed && (!view->julia || wide_less(c_abs, wide_from(view->escape_radius)));
    bool lower = all->most <= count, higher = all->least >= count;
    for (int i = 0; i < POINTS; i++) {
        Position at = position_around(centre, 0.99 * RIGHT_WITHIN, i * 5 % POINTS, POINTS);
        CountRange seen = prove(check, at, 0);
        *all = (CountRange){MIN(all->least, seen.least), MAX(all->most, seen.most)};
        lower = (lower && continuous) || seen.most <= count;
        higher = (higher && continuous) || seen.least >= count;
        if (lower && higher) return true;
    }
    return false;
}

// A ball grows faster than the disc that it holds, so where one is too wide, seven of half the radius may do.
static bool count_is_excluded(const Verification *check, Position centre, double radius, int64_t count, int halvings) {
    enum { RING = 6 };
    CountRange range = prove(check, centre, radius);
    if (count < range.least || count > range.most) return true;
    for (int i = 0; i <= RING; i++) {
        Position at = position_around(centre, i < RING ? radius * sqrt(0.75) : 0, i, RING);
        if (!halvings || !count_is_excluded(check, at, 0.501 * radius, count, halvings - 1)) return false;
    }
    return true;
}

static Judgement judge(const Verification *check, const CheckedPixel *pixel) {
    enum { HALVINGS = 2 };
    Position centre = {pixel->x + 0.5, pixel->y + 0.5};
    int64_t count = pixel->count == COUNT_INSIDE ? PROOF_INSIDE : pixel->count;
    CountRange at_centre = prove(check, centre, 0);
    if (at_centre.least == count && at_centre.most == count) return JUDGED_RIGHT;
    if (count_is_excluded(check, centre, RIGHT_WITHIN, count, 0)) return JUDGED_WRONG;
    // Where the centre's orbit outran all the bits, so will its neighbours'.
    if (at_centre.least < at_centre.most) return JUDGED_UNDECIDED;
    CountRange nearby = at_centre;
    if (count_occurs_nearby(check, centre, count, &nearby)) return JUDGED_RIGHT;
    if (count_is_excluded(check, centre, RIGHT_WITHIN, count, HALVINGS)) return JUDGED_WRONG;
    // Where chaos lasts, any point may escape though all about it stay. In a typed formula a second count may be that
    // of a thread, which holds many more.
    return nearby.most - nearby.least <= !check->view->typed && nearby.least != PROOF_INSIDE ? JUDGED_DOUBTFUL
                                                                                             : JUDGED_UNDECIDED;
}

static void judge_one(void *context, int64_t index, int worker) {
    (void)worker;
    Verification *check = context;
    if (task_cancelled(check->task)) return;
    check->judgements[index] = judge(check, &check->in_hand[index]);
    task_report(check->task, "proof", fmin((double)++check->judged / check->count, 1));
}

static void judge_all(Verification *check, Pool *pool, const CheckedPixel *pixels, int count, Verdict *verdict) {
    check->in_hand = pixels;
    pool_run(pool, count, judge_one, check);
    for (int i = 0; i < count; i++) {
        verdict->right += check->judgements[i] == JUDGED_RIGHT;
        verdict->undecided += check->judgements[i] <= JUDGED_DOUBTFUL;
        verdict->doubtful += check->judgements[i] == JUDGED_DOUBTFUL;
        if (check->judgements[i] != JUDGED_WRONG || verdict->wrong++) continue;
        verdict->wrong_x = pixels[i].x;
        verdict->wrong_y = pixels[i].y;
        verdict->wrong_count = pixels[i].count;
    }
}

// Engines also disagree in dust, where nothing can be proved. A suspect that stays undecided gives its turn back.
static bool verify_pixels(Verification *check, Renderer *renderer, Verdict *verdict, Error *error) {
    const Location *view = check->view;
    CheckedPixel *candidates = check->pixels + check->count;
    int suspects = 0;
    choose_pixels(check, check->pixels, check->count);
    choose_pixels(check, candidates, check->candidates);
    Pass pass = {.width = view->width / check->stride,
                 .height = view->height / check->stride,
                 .step = check->stride,
                 .sink = note_counts,
                 .context = check};
    if (!renderer_run(renderer, &pass, check->task, error) ||
        !suspects_find(view, renderer_plan(renderer), candidates, check->candidates, &suspects, check->task, error))
        return false;
    judge_all(check, renderer_pool(renderer), candidates, MIN(suspects, DIVIDE_UP(check->count, 2)), verdict);
    verdict->undecided = 0;
    judge_all(check, renderer_pool(renderer), check->pixels, check->count - verdict->right - verdict->wrong, verdict);
    return task_may_continue(check->task, error);
}

bool verify_sparsely(Renderer *renderer, const Location *view, int stride, int samples, Verdict *verdict, Task *task,
                     Error *error) {
    *verdict = (Verdict){0};
    if (!renderer_prepare(renderer, view, FIELD_COUNTS, task, error)) return false;
    int64_t total = (int64_t)(view->width / stride) * (view->height / stride);
    int64_t candidates = samples < total ? MIN((int64_t)samples * CANDIDATES_A_PIXEL, MOST_CANDIDATES) : 0;
    Verification check = {.view = view,
                          .stride = stride,
                          .limit = renderer_plan(renderer).limit,
                          .task = task,
                          .count = (int)MIN(samples, total),
                          .candidates = (int)MIN(candidates, total)};
    check.pixels = calloc((size_t)check.count + (size_t)check.candidates, sizeof(CheckedPixel));
    check.judgements = calloc((size_t)check.count, sizeof(Judgement));
    bool verified =
        check.pixels && check.judgements ? verify_pixels(&check, renderer, verdict, error) : FAIL_MEMORY(error);
    free(check.pixels);
    free(check.judgements);
    return verified;
}

bool verify_view(Renderer *renderer, const Location *view, int samples, Verdict *verdict, Task *task, Error *error) {
    return verify_sparsely(renderer, view, 1, samples, verdict, task, error);
}

bool verdict_passes(const Verdict *verdict) {
    return verdict->wrong == 0 && verdict->right > verdict->undecided;
}
