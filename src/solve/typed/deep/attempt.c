#include "solve/typed/deep/attempt.h"

#include "solve/typed/deep/precise_course.h"
#include "solve/typed/deep/walk.h"
#include "solve/typed/texture.h"

// The fraction is made of what the last so many steps have compared.
enum { TELLING_STEPS = 2 };
// An orbit that comes back to within so many bits of its offset is in a cycle.
enum { CYCLE_BITS = 46 };

typedef struct {
    const Attempt *attempt;
    Tails tails;
    SampleList *doubtful;
    bool retaking; // the counts are known, and only the values are wanted
} AttemptRound;

CourseResult attempt_follow(const Attempt *attempt, int id, SampleCourse course) {
    const SampleMemory *memory = &attempt->scratch->memory;
    const PlaneMap *map = &attempt->scene->map;
    Position at = sample_position(attempt->samples, id), offset = plane_offset(map, at);
    WideComplex centre = attempt->reference ? attempt->reference->centre : WIDE_COMPLEX_ZERO;
    course.strict = attempt->patient;
    course.task = attempt->effort.task;
    sample_memory_place(memory, attempt->tail->form, map,
                        wide_complex_add(centre, wide_complex_scaled(offset.x, offset.y, map->unit_exponent)));
    CourseResult result = attempt->reference
                              ? walk_beside(attempt->reference, memory, &course)
                              : precise_course(attempt->tail->form, attempt->scene->view, at, memory, &course);
    attempt->samples->work += result.work;
    attempt->scratch->missed_step |= result.missed_step;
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
static void find_textures(const AttemptRound *round, const Portion *tails) {
    TextureWatcher weighing = {0};
    texture_weigh(&weighing, tails);
    for (int i = 0; i < tails->size; i++) {
        int64_t count = tails->samples->counts[i];
        HeadRecorder head = {{weigh_head_step, texture_begins_after(&weighing, count)}, &weighing, i, tails->heads[i]};
        weighing.rows = 0;
        if (count > 0 && head.recorder.after < head.head)
            attempt_follow(round->attempt, round->attempt->scratch->tail_ids[i],
                           (SampleCourse){head.head, HANDOVER_NEVER, .recorder = &head.recorder});
    }
}

// Gives a tail its whole count. One that is not yet settled goes to a list, and looks inside until it is.
static void settle_tail(const AttemptRound *round, int id, int64_t head, int64_t *count) {
    const Attempt *attempt = round->attempt;
    int64_t steps = *count, *whole = &attempt->samples->counts[id];
    bool short_of_values = steps > 0 && steps < TELLING_STEPS && head && attempt->effort.channels;
    if (!round->retaking) *whole = steps == COUNT_DOUBTFUL ? COUNT_AT_LIMIT : steps < 0 ? steps : head + steps;
    *count = *whole;
    if (round->retaking || (steps != COUNT_DOUBTFUL && !short_of_values)) return;
    list_append(short_of_values ? &attempt->scratch->retaken : round->doubtful, id);
    *count = COUNT_AT_LIMIT;
}

static void finish_tails(const AttemptRound *round, const Portion *tails) {
    const Attempt *attempt = round->attempt;
    const int *ids = attempt->scratch->tail_ids;
    for (int i = 0; i < tails->size; i++) settle_tail(round, ids[i], tails->heads[i], &tails->samples->counts[i]);
    portion_find_channels(tails);
    if (channels_have(attempt->effort.channels, CHANNEL_TEXTURE)) find_textures(round, tails);
    FOR_EACH_CHANNEL (channel, attempt->effort.channels & ~FIELD_CYCLES)
        for (int i = 0; i < tails->size; i++)
            attempt->samples->values[channel][ids[i]] = tails->samples->values[channel][i];
    attempt->samples->work += tails->samples->work;
}

static void run_tails(AttemptRound *round) {
    Portion *tails = &round->tails.portions[GUARDS_LIGHT];
    if (!tails->size) return;
    tails_run(&round->tails, !round->retaking);
    if (!task_cancelled(round->attempt->effort.task)) finish_tails(round, tails);
    tails->size = 0;
}

// The sample is in the scratch's memory, after `head` steps. A look ahead takes no longer than it would with z^2 + c.
static void add_tail(AttemptRound *round, int id, int64_t head, int64_t limit) {
    const Attempt *attempt = round->attempt;
    int cost = attempt->effort.hasty ? round->tails.portions[GUARDS_FULL].code->step_cost : 1;
    attempt->scratch->tail_ids[round->tails.portions[GUARDS_LIGHT].size] = id;
    if (!tails_add(&round->tails, &attempt->scratch->memory, sample_position(attempt->samples, id), head,
                   DIVIDE_UP(limit - head, cost)))
        run_tails(round);
}

static void try_sample(AttemptRound *round, int id) {
    const Attempt *attempt = round->attempt;
    Effort effort = attempt->effort;
    bool paints_inside = portion_needs_limit(round->tails.portions);
    CourseResult result =
        attempt_follow(round->attempt, id,
                       (SampleCourse){effort.limit, attempt->patient ? HANDOVER_LATE : HANDOVER_EARLY,
                                      .cycle_bits = effort.shortcuts && !paints_inside ? CYCLE_BITS : 0});
    // A tail of no steps would leave a paint no values.
    if (result.end == COURSE_HANDED_OVER && result.count == effort.limit) result.end = COURSE_AT_LIMIT;
    attempt->samples->counts[id] = result.end == COURSE_ENDED     ? result.count
                                   : result.end == COURSE_TRAPPED ? COUNT_TRAPPED
                                                                  : COUNT_AT_LIMIT;
    FOR_EACH_CHANNEL (channel, effort.channels) attempt->samples->values[channel][id] = 0;
    if (result.end == COURSE_IN_DOUBT)
        list_append(round->doubtful, id);
    else if (result.end == COURSE_HANDED_OVER)
        add_tail(round, id, result.count, effort.limit);
    else if (result.end == COURSE_ENDED ? effort.channels != FIELD_COUNTS : paints_inside)
        list_append(&attempt->scratch->retaken, id);
}

static void retake_sample(AttemptRound *round, int id) {
    int64_t count = round->attempt->samples->counts[id], last = count > 0 ? count : round->attempt->effort.limit;
    CourseResult result =
        attempt_follow(round->attempt, id, (SampleCourse){MAX(last - TELLING_STEPS, 0), .handover = HANDOVER_NEVER});
    add_tail(round, id, result.count - (result.end == COURSE_ENDED), last);
}

void attempt_run(const Attempt *attempt, SampleList *list) {
    AttemptScratch *scratch = attempt->scratch;
    AttemptRound round = {
        attempt,
        tails_of(attempt->tail, &scratch->tails, attempt->scene, attempt->kernels, attempt->effort, attempt->worker),
        .doubtful = list};
    int count = list->count;
    list->count = scratch->retaken.count = 0;
    for (int i = 0; i < count && !task_cancelled(attempt->effort.task); i++) try_sample(&round, list->ids[i]);
    run_tails(&round);
    round.retaking = true;
    for (int i = 0; i < scratch->retaken.count; i++) retake_sample(&round, scratch->retaken.ids[i]);
    run_tails(&round);
}
