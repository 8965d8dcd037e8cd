#include "verify/verify.h"

#include <stdlib.h>

#include "render/survey.h"
#include "solve/steps/proof.h"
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
    Witness *witnesses;
    int count, candidates;
    const Witness *hearing; // those being judged
    Judgement *judgements;  // of the same
    atomic_int judged;
} Trial;

static void choose_witnesses(const Trial *trial, Witness *witnesses, int count) {
    int stride = trial->stride, width = trial->view->width / stride;
    bool every_pixel = count == (int64_t)width * (trial->view->height / stride);
    for (int i = 0; i < count; i++) {
        Position at = scattered_position(trial->view, i);
        int x = every_pixel ? i % width : (int)at.x / stride, y = every_pixel ? i / width : (int)at.y / stride;
        witnesses[i] = (Witness){.x = x * stride + stride / 2, .y = y * stride + stride / 2};
    }
}

static void note_counts(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    Trial *trial = context;
    for (int i = 0; i < trial->count + trial->candidates; i++) {
        Witness *witness = &trial->witnesses[i];
        int64_t x = witness->x / trial->stride - tile->x, y = witness->y / trial->stride - tile->y;
        if (x >= 0 && x < tile->width && y >= 0 && y < tile->height) witness->count = tile->counts[y * tile->width + x];
    }
}

// |z_n| is continuous, so between points with a lower and a higher count lies one with each count between. That fails
// only for a Julia set whose orbits can come back from outside the escape radius.
static bool count_occurs_nearby(const Trial *trial, Position centre, int64_t count, CountRange *all) {
    enum { POINTS = 12 };
    const Location *view = trial->view;
    Wide c_abs = wide_complex_abs(wide_complex(wide_from_mpfr(view->julia_c.re), wide_from_mpfr(view->julia_c.im)));
    bool continuous = !view->julia || wide_less(c_abs, wide_from(view->escape_radius));
    bool lower = all->most <= count, higher = all->least >= count;
    for (int i = 0; i < POINTS; i++) {
        Position at = position_around(centre, 0.99 * RIGHT_WITHIN, i * 5 % POINTS, POINTS);
        CountRange seen = prove_counts(view, trial->limit, at, 0, trial->task);
        *all = (CountRange){MIN(all->least, seen.least), MAX(all->most, seen.most)};
        lower = (lower && continuous) || seen.most <= count;
        higher = (higher && continuous) || seen.least >= count;
        if (lower && higher) return true;
    }
    return false;
}

// A ball grows faster than the disc that it holds, so where one is too wide, seven of half the radius may do.
static bool count_is_excluded(const Trial *trial, Position centre, double radius, int64_t count, int halvings) {
    enum { RING = 6 };
    CountRange range = prove_counts(trial->view, trial->limit, centre, radius, trial->task);
    if (count < range.least || count > range.most) return true;
    for (int i = 0; i <= RING; i++) {
        Position at = position_around(centre, i < RING ? radius * sqrt(0.75) : 0, i, RING);
        if (!halvings || !count_is_excluded(trial, at, 0.501 * radius, count, halvings - 1)) return false;
    }
    return true;
}

static Judgement judge(const Trial *trial, const Witness *witness) {
    enum { HALVINGS = 2 };
    Position centre = {witness->x + 0.5, witness->y + 0.5};
    int64_t count = witness->count == COUNT_INSIDE ? PROOF_INSIDE : witness->count;
    CountRange at_centre = prove_counts(trial->view, trial->limit, centre, 0, trial->task);
    if (at_centre.least == count && at_centre.most == count) return JUDGED_RIGHT;
    if (count_is_excluded(trial, centre, RIGHT_WITHIN, count, 0)) return JUDGED_WRONG;
    // Where the centre's orbit outran all the bits, so will its neighbours'.
    if (at_centre.least < at_centre.most) return JUDGED_UNDECIDED;
    CountRange nearby = at_centre;
    if (count_occurs_nearby(trial, centre, count, &nearby)) return JUDGED_RIGHT;
    if (count_is_excluded(trial, centre, RIGHT_WITHIN, count, HALVINGS)) return JUDGED_WRONG;
    // Where chaos lasts, any point may escape though all about it stay.
    return nearby.most - nearby.least <= 1 && nearby.least != PROOF_INSIDE ? JUDGED_DOUBTFUL : JUDGED_UNDECIDED;
}

static void judge_one(void *context, int64_t index, int worker) {
    (void)worker;
    Trial *trial = context;
    if (task_cancelled(trial->task)) return;
    trial->judgements[index] = judge(trial, &trial->hearing[index]);
    task_report(trial->task, "proof", fmin((double)++trial->judged / trial->count, 1));
}

static void hear(Trial *trial, Pool *pool, const Witness *witnesses, int count, Verdict *verdict) {
    trial->hearing = witnesses;
    pool_run(pool, count, judge_one, trial);
    for (int i = 0; i < count; i++) {
        verdict->right += trial->judgements[i] == JUDGED_RIGHT;
        verdict->undecided += trial->judgements[i] <= JUDGED_DOUBTFUL;
        verdict->doubtful += trial->judgements[i] == JUDGED_DOUBTFUL;
        if (trial->judgements[i] != JUDGED_WRONG || verdict->wrong++) continue;
        verdict->wrong_x = witnesses[i].x;
        verdict->wrong_y = witnesses[i].y;
        verdict->wrong_count = witnesses[i].count;
    }
}

// Engines also disagree in dust, where nothing can be proved. A suspect that stays undecided gives its turn back.
static bool hold_trial(Trial *trial, Renderer *renderer, Verdict *verdict, Error *error) {
    const Location *view = trial->view;
    Witness *candidates = trial->witnesses + trial->count;
    int suspects = 0;
    choose_witnesses(trial, trial->witnesses, trial->count);
    choose_witnesses(trial, candidates, trial->candidates);
    Pass pass = {.width = view->width / trial->stride,
                 .height = view->height / trial->stride,
                 .step = trial->stride,
                 .sink = note_counts,
                 .context = trial};
    if (!renderer_run(renderer, &pass, trial->task, error) ||
        !suspects_find(view, renderer_plan(renderer), candidates, trial->candidates, &suspects, trial->task, error))
        return false;
    hear(trial, renderer_pool(renderer), candidates, MIN(suspects, DIVIDE_UP(trial->count, 2)), verdict);
    verdict->undecided = 0;
    hear(trial, renderer_pool(renderer), trial->witnesses, trial->count - verdict->right - verdict->wrong, verdict);
    return task_may_continue(trial->task, error);
}

bool verify_sparsely(Renderer *renderer, const Location *view, int stride, int samples, Verdict *verdict, Task *task,
                     Error *error) {
    *verdict = (Verdict){0};
    if (!renderer_prepare(renderer, view, FIELD_COUNTS, task, error)) return false;
    int64_t pixels = (int64_t)(view->width / stride) * (view->height / stride);
    int64_t candidates = samples < pixels ? MIN((int64_t)samples * CANDIDATES_A_PIXEL, MOST_CANDIDATES) : 0;
    Trial trial = {.view = view,
                   .stride = stride,
                   .limit = renderer_plan(renderer).limit,
                   .task = task,
                   .count = (int)MIN(samples, pixels),
                   .candidates = (int)MIN(candidates, pixels)};
    trial.witnesses = calloc((size_t)trial.count + (size_t)trial.candidates, sizeof(Witness));
    trial.judgements = calloc((size_t)trial.count, sizeof(Judgement));
    bool held = trial.witnesses && trial.judgements ? hold_trial(&trial, renderer, verdict, error) : FAIL_MEMORY(error);
    free(trial.witnesses);
    free(trial.judgements);
    return held;
}

bool verify_view(Renderer *renderer, const Location *view, int samples, Verdict *verdict, Task *task, Error *error) {
    return verify_sparsely(renderer, view, 1, samples, verdict, task, error);
}

bool verdict_passes(const Verdict *verdict) {
    return verdict->wrong == 0 && verdict->right > verdict->undecided;
}
