#include "render/verify.h"

#include <stdlib.h>

#include "deep/proof.h"
#include "render/survey.h"

// A count is right if it is the true one of some point this near the pixel's centre.
static const double tolerance = 1.0 / 16;

typedef enum { JUDGED_UNDECIDED, JUDGED_RIGHT, JUDGED_WRONG } Judgement;

typedef struct {
    int x, y;
    int64_t count;
    Judgement judgement;
} Witness;

typedef struct {
    const Location *view;
    int64_t limit;
    Task *task;
    Witness *witnesses;
    int count;
    atomic_int judged;
} Trial;

static void choose_witnesses(Trial *trial) {
    const Location *view = trial->view;
    bool every_pixel = trial->count == (int64_t)view->width * view->height;
    for (int i = 0; i < trial->count; i++) {
        Position at = scattered_position(view, i);
        trial->witnesses[i] = every_pixel ? (Witness){.x = i % view->width, .y = i / view->width}
                                          : (Witness){.x = (int)at.x, .y = (int)at.y};
    }
}

static void note_counts(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    Trial *trial = context;
    for (int i = 0; i < trial->count; i++) {
        Witness *witness = &trial->witnesses[i];
        int64_t x = witness->x - tile->x, y = witness->y - tile->y;
        if (x >= 0 && x < tile->width && y >= 0 && y < tile->height) witness->count = tile->counts[y * tile->width + x];
    }
}

// |z_n| is continuous, so between points with a lower and a higher count lies one with each count between. That fails
// only for a Julia set whose orbits can come back from outside the escape radius.
static bool count_occurs_nearby(const Trial *trial, Position centre, CountRange seen, int64_t count) {
    enum { POINTS = 12 };
    const Location *view = trial->view;
    Wide c_abs = wide_complex_abs(wide_complex(wide_from_mpfr(view->julia_c.re), wide_from_mpfr(view->julia_c.im)));
    bool continuous = !view->julia || wide_less(c_abs, wide_from(view->escape_radius));
    bool lower = seen.most <= count, higher = seen.least >= count;
    for (int i = 0; i < POINTS; i++) {
        double angle = 2 * M_PI * (i * 5 % POINTS) / POINTS, distance = 0.99 * tolerance;
        Position at = {centre.x + distance * cos(angle), centre.y + distance * sin(angle)};
        seen = prove_counts(view, trial->limit, at, 0, trial->task);
        lower = (lower && continuous) || seen.most <= count;
        higher = (higher && continuous) || seen.least >= count;
        if (lower && higher) return true;
    }
    return false;
}

static Judgement judge(const Trial *trial, const Witness *witness) {
    Position centre = {witness->x + 0.5, witness->y + 0.5};
    int64_t count = witness->count == COUNT_INSIDE ? PROOF_INSIDE : witness->count;
    CountRange at_centre = prove_counts(trial->view, trial->limit, centre, 0, trial->task);
    if (at_centre.least == count && at_centre.most == count) return JUDGED_RIGHT;
    CountRange around = prove_counts(trial->view, trial->limit, centre, tolerance, trial->task);
    if (count < around.least || count > around.most) return JUDGED_WRONG;
    // Where the centre's orbit outran all the bits, so will its neighbours'.
    if (at_centre.least < at_centre.most) return JUDGED_UNDECIDED;
    return count_occurs_nearby(trial, centre, at_centre, count) ? JUDGED_RIGHT : JUDGED_UNDECIDED;
}

static void judge_one(void *context, int64_t index, int worker) {
    (void)worker;
    Trial *trial = context;
    if (task_cancelled(trial->task)) return;
    trial->witnesses[index].judgement = judge(trial, &trial->witnesses[index]);
    task_report(trial->task, "proof", (double)++trial->judged / trial->count);
}

static Verdict tally(const Trial *trial) {
    Verdict verdict = {0};
    for (const Witness *witness = trial->witnesses; witness < trial->witnesses + trial->count; witness++) {
        verdict.right += witness->judgement == JUDGED_RIGHT;
        verdict.undecided += witness->judgement == JUDGED_UNDECIDED;
        if (witness->judgement != JUDGED_WRONG || verdict.wrong++) continue;
        verdict.wrong_x = witness->x;
        verdict.wrong_y = witness->y;
        verdict.wrong_count = witness->count;
    }
    return verdict;
}

bool verify_view(Renderer *renderer, const Location *view, int samples, Verdict *verdict, Task *task, Error *error) {
    if (!renderer_prepare(renderer, view, FIELD_COUNTS, task, error)) return false;
    int count = (int)MIN(samples, (int64_t)view->width * view->height);
    Trial trial = {view, renderer_plan(renderer).limit, task, calloc((size_t)count, sizeof(Witness)), count, 0};
    if (!trial.witnesses) return FAIL_MEMORY(error);
    choose_witnesses(&trial);
    Pass pass = {.width = view->width, .height = view->height, .sink = note_counts, .context = &trial};
    bool rendered = renderer_run(renderer, &pass, task, error);
    if (rendered) pool_run(renderer_pool(renderer), count, judge_one, &trial);
    *verdict = tally(&trial);
    free(trial.witnesses);
    return rendered && task_may_continue(task, error);
}

bool verdict_passes(const Verdict *verdict) {
    return verdict->wrong == 0 && verdict->right > verdict->undecided;
}
