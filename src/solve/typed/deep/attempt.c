#include "solve/typed/deep/attempt.h"

#include "solve/typed/deep/precise_course.h"
#include "solve/typed/deep/walk.h"
#include "solve/typed/texture.h"

// The fraction is made of what the last so many steps have compared.
enum { TELLING_STEPS = 2 };

typedef struct {
    const Attempt *attempt;
    WideComplex centre; // less the reference's point
    Portion tails;
    SampleList *doubtful;
    bool retaking; // the counts are known, and only the values are wanted
} AttemptRound;

static CourseResult follow(const AttemptRound *round, int id, SampleCourse course) {
    const Attempt *attempt = round->attempt;
    const SampleMemory *memory = &attempt->scratch->memory;
    const PlaneMap *map = &attempt->scene->map;
    Position at = {attempt->samples->x[id], attempt->samples->y[id]}, offset = plane_offset(map, at);
    course.strict = attempt->patient;
    course.task = attempt->effort.task;
    sample_memory_place(memory, attempt->tail->form, map,
                        wide_complex_add(round->centre, wide_complex_scaled(offset.x, offset.y, map->unit_exponent)));
    CourseResult result = attempt->reference
                              ? walk_beside(attempt->reference, memory, &course)
                              : precise_course(attempt->tail->form, attempt->scene->view, at, memory, &course);
    attempt->samples->work += result.work;
    return result;
}

typedef struct {
    StepRecorder recorder;
    TextureWatcher *weighing;
    double id;
    int64_t head;
} HeadRecorder;

static void weigh_head_step(StepRecorder *recorder, int64_t count, Complex z) {
    const HeadRecorder *head = (const HeadRecorder *)recorder;
    StepWatcher *watcher = &head->weighing->watcher;
    watcher->see(watcher, &(WatchedStep){&z.re, &z.im, &head->id, 1, count - head->head, count == head->head});
}

// A texture may look further back than the tail goes.
static void find_textures(const AttemptRound *round) {
    const AttemptScratch *scratch = round->attempt->scratch;
    TextureWatcher weighing = {0};
    texture_weigh(&weighing, &round->tails);
    for (int i = 0; i < round->tails.size; i++) {
        HeadRecorder head = {{weigh_head_step, texture_begins_after(&weighing, scratch->tails.counts[i])},
                             &weighing,
                             i,
                             scratch->heads[i]};
        weighing.rows = 0;
        if (scratch->tails.counts[i] > 0 && head.recorder.after < head.head)
            follow(round, scratch->tail_ids[i], (SampleCourse){head.head, HANDOVER_NEVER, .recorder = &head.recorder});
    }
}

static void append(SampleList *list, int id) {
    list->ids[list->count++] = id;
}

// Gives the tails their whole counts. One that is not yet settled goes to a list, and looks inside until it is.
static void settle_tails(const AttemptRound *round) {
    const Attempt *attempt = round->attempt;
    AttemptScratch *scratch = attempt->scratch;
    const double *fractions = portion_find_fractions(&round->tails);
    for (int i = 0; i < round->tails.size; i++) {
        int id = scratch->tail_ids[i];
        int64_t steps = scratch->tails.counts[i];
        bool doubtful = steps > 0 && fractions[i] == DOUBTFUL_FRACTION;
        bool short_of_values = steps > 0 && steps < TELLING_STEPS && scratch->heads[i] && attempt->effort.channels;
        if (!round->retaking)
            attempt->samples->counts[id] = doubtful ? COUNT_AT_LIMIT : steps + (steps > 0) * scratch->heads[i];
        scratch->tails.counts[i] = attempt->samples->counts[id];
        if (round->retaking || !(doubtful || short_of_values)) continue;
        append(doubtful ? round->doubtful : &scratch->retaken, id);
        scratch->tails.counts[i] = COUNT_AT_LIMIT;
    }
}

static void run_tails(AttemptRound *round) {
    const Attempt *attempt = round->attempt;
    AttemptScratch *scratch = attempt->scratch;
    Portion *tails = &round->tails;
    if (!tails->size) return;
    scratch->tails.work = 0;
    tail_start(attempt->tail, tails, !round->retaking);
    OrbitRun run = portion_run(tails);
    for (int i = 0; i < tails->size; i++) run.limit = MAX(run.limit, scratch->limits[i]);
    run.counts = scratch->tails.counts;
    portion_iterate(tails, &run);
    if (!task_cancelled(attempt->effort.task)) {
        settle_tails(round);
        portion_find_channels(tails);
        if (channels_have(attempt->effort.channels, CHANNEL_TEXTURE)) find_textures(round);
        FOR_EACH_CHANNEL (channel, attempt->effort.channels & ~FIELD_CYCLES)
            for (int i = 0; i < tails->size; i++)
                attempt->samples->values[channel][scratch->tail_ids[i]] = scratch->tails.values[channel][i];
    }
    attempt->samples->work += scratch->tails.work;
    tails->size = 0;
}

// The sample is in the scratch's memory, after `head` steps.
static void add_tail(AttemptRound *round, int id, int64_t head, int64_t limit) {
    const Attempt *attempt = round->attempt;
    AttemptScratch *scratch = attempt->scratch;
    int at = round->tails.size;
    tail_take(attempt->tail, &round->tails, &scratch->memory);
    scratch->tails.x[at] = attempt->samples->x[id];
    scratch->tails.y[at] = attempt->samples->y[id];
    scratch->tail_ids[at] = id;
    scratch->heads[at] = head;
    // A look ahead takes no longer than it would with z^2 + c.
    scratch->limits[at] = DIVIDE_UP(limit - head, attempt->effort.hasty ? round->tails.code->step_cost : 1);
    if (++round->tails.size == round->tails.room) run_tails(round);
}

static void try_sample(AttemptRound *round, int id) {
    const Attempt *attempt = round->attempt;
    Effort effort = attempt->effort;
    bool paints_inside = portion_needs_limit(&round->tails);
    CourseResult result = follow(round, id,
                                 (SampleCourse){effort.limit, attempt->patient ? HANDOVER_LATE : HANDOVER_EARLY,
                                                .shortcuts = effort.shortcuts && !paints_inside});
    attempt->samples->counts[id] = result.end == COURSE_ENDED     ? result.count
                                   : result.end == COURSE_TRAPPED ? COUNT_TRAPPED
                                                                  : COUNT_AT_LIMIT;
    FOR_EACH_CHANNEL (channel, effort.channels) attempt->samples->values[channel][id] = 0;
    if (result.end == COURSE_IN_DOUBT)
        append(round->doubtful, id);
    else if (result.end == COURSE_HANDED_OVER)
        add_tail(round, id, result.count, effort.limit);
    else if (result.end == COURSE_ENDED ? effort.channels != FIELD_COUNTS : paints_inside)
        append(&attempt->scratch->retaken, id);
}

static void retake_sample(AttemptRound *round, int id) {
    int64_t count = round->attempt->samples->counts[id], last = count > 0 ? count : round->attempt->effort.limit;
    CourseResult result = follow(round, id, (SampleCourse){MAX(last - TELLING_STEPS, 0), .handover = HANDOVER_NEVER});
    add_tail(round, id, result.count - (result.end == COURSE_ENDED), last);
}

void attempt_run(const Attempt *attempt, SampleList *list) {
    AttemptScratch *scratch = attempt->scratch;
    AttemptRound round = {attempt, WIDE_COMPLEX_ZERO,
                          portion_of(&attempt->tail->orbits, attempt->scene, attempt->kernels, attempt->effort,
                                     &scratch->tails, attempt->worker),
                          .doubtful = list};
    if (attempt->reference) round.centre = point_difference(&attempt->scene->view->centre, &attempt->reference->point);
    round.tails.heads = scratch->heads;
    round.tails.limits = scratch->limits;
    int count = list->count;
    list->count = scratch->retaken.count = 0;
    for (int i = 0; i < count && !task_cancelled(attempt->effort.task); i++) try_sample(&round, list->ids[i]);
    run_tails(&round);
    round.retaking = true;
    for (int i = 0; i < scratch->retaken.count; i++) retake_sample(&round, scratch->retaken.ids[i]);
    run_tails(&round);
}
