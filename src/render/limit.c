#include "render/limit.h"

#include <stdlib.h>

struct LimitSearch {
    Scene *scene;
    SceneRequest request;
    const Workers *workers;
    Task *task;
    LimitEvidence seen;
    bool has_border, has_probed; // the latter all the way to the sure limit
    Checkpoint checkpoints[MOST_LIMIT_SAMPLES];
    Sample ahead[MOST_LIMIT_SAMPLES];
    Sample *list[MOST_LIMIT_SAMPLES];
};

LimitSearch *limit_search_create(void) {
    return malloc(sizeof(LimitSearch));
}

static void add_sample(LimitSearch *search, Position at) {
    int i = search->seen.count++;
    search->checkpoints[i] = (Checkpoint){0};
    search->seen.samples[i] = sample_at(at);
    search->seen.samples[i].checkpoint = &search->checkpoints[i];
}

static bool extend_scene(LimitSearch *search, int64_t limit, ScenePurpose purpose, Error *error) {
    const Plan *plan = &search->scene->plan;
    search->request.limit = limit;
    search->request.purpose = purpose;
    if (!scene_prepare(search->scene, &search->request, search->task, error)) return false;
    search->request.again = true;
    search->seen.period = plan->period;
    search->seen.highest = plan->longest ? plan->longest : MOST_ITERATIONS;
    return true;
}

// Nobody can tell how far the search has come.
static bool run_listed(LimitSearch *search, int listed, int64_t limit, bool hasty, Error *error) {
    Effort effort = {limit,          .shortcuts = true, .channels = FIELD_SMOOTH, .task = search->task,
                     .hasty = hasty, .resumes = !hasty};
    task_report(search->task, "iteration limit", 0);
    return samples_run(search->scene, effort, search->workers, search->list, listed, error);
}

static bool run_open(LimitSearch *search, Error *error) {
    LimitEvidence *seen = &search->seen;
    int listed = 0;
    for (Sample *sample = seen->samples; sample < seen->samples + seen->count; sample++)
        if (sample->count == COUNT_AT_LIMIT && sample->limit < seen->limit) search->list[listed++] = sample;
    uint64_t before = workers_work(search->workers);
    if (!extend_scene(search, seen->limit, SCENE_FOR_SEARCH, error) ||
        !run_listed(search, listed, seen->limit, false, error))
        return false;
    seen->work += (double)(workers_work(search->workers) - before) / seen->count;
    return true;
}

// Runs copies of the last so many open samples to the limit, mostly in plain doubles, and off the end of the reference
// orbit if that is shorter. Gives a rough count of the slowest that escapes, strays apart; 0 if there is none.
static bool look_ahead(LimitSearch *search, int most, int strays, int64_t limit, double *slowest, Error *error) {
    int listed = 0;
    for (int i = search->seen.count - 1; i >= 0 && listed < most; i--) {
        search->ahead[listed] = search->seen.samples[i];
        search->list[listed] = &search->ahead[listed];
        listed += search->seen.samples[i].count == COUNT_AT_LIMIT;
    }
    if (!run_listed(search, listed, limit, true, error)) return false;
    *slowest = (double)samples_slowest(search->ahead, listed, limit, strays);
    return true;
}

// What escapes is joined to infinity, so a channel too thin for the survey still crosses the frame's own outer pixels.
static bool add_border(LimitSearch *search) {
    const Location *view = search->scene->view;
    int64_t across = view->width - 1, down = view->height - 1, half = across + down;
    for (int64_t i = 0, count = MIN(half, MOST_BORDER_SAMPLES / 2); i < count; i++) {
        int64_t along = i * half / count;
        Position at = {(double)MIN(along, across) + 0.5, (double)MAX(along - across, 0) + 0.5};
        add_sample(search, at);
        add_sample(search, (Position){view->width - at.x, view->height - at.y});
    }
    search->has_border = true;
    return half > 0;
}

// A line of pixels can lie on an axis, which no scattered point meets. In a thin frame that is a large share of them.
static void add_pixels_of_thin_frame(LimitSearch *search) {
    enum { THIN_SIDE = 48 };
    const Location *view = search->scene->view;
    int64_t pixels = (int64_t)view->width * view->height;
    for (int i = 0; MIN(view->width, view->height) < THIN_SIDE && i < MIN(pixels, SURVEY_SAMPLES); i++) {
        Position at = scattered_position(view, i);
        add_sample(search, (Position){floor(at.x) + 0.5, floor(at.y) + 0.5});
    }
}

// Open samples may be an inside that never settles, or on their way through a narrow gate. Enough of them go on to the
// sure limit that a late share worth colouring would show in several.
static bool probe(LimitSearch *search, int64_t *next, Error *error) {
    enum { PROBES_FOR_AS_MANY_ESCAPED = 256, LEAST_PROBES = 48, MOST_SCATTERED_PROBES = 768 };
    int escaped = limit_escaped_after(&search->seen, 0), open = limit_open_count(&search->seen);
    if (search->has_probed || search->seen.limit >= SURE_LIMIT || open * MISSED_ONE_IN <= escaped) return true;
    int most = MOST_SCATTERED_PROBES + search->seen.count - SURVEY_SAMPLES;
    int probes = CLAMP(PROBES_FOR_AS_MANY_ESCAPED * open / MAX(escaped, 1), LEAST_PROBES, most);
    double slowest = 0;
    for (int64_t limit = SURE_LIMIT / LIMIT_GROWTH; limit <= SURE_LIMIT && slowest <= (double)search->seen.limit;
         limit *= LIMIT_GROWTH) {
        if (limit < LIMIT_GROWTH * search->seen.limit && limit < SURE_LIMIT) continue;
        search->has_probed = limit == SURE_LIMIT;
        if (!extend_scene(search, limit, SCENE_FOR_GLANCE, error) ||
            !look_ahead(search, probes, probes < MIN(open, most), limit, &slowest, error))
            return false;
    }
    if (slowest > 0) *next = MAX(limit_from(slowest), 2 * search->seen.limit);
    return true;
}

// Where hardly anything escapes or settles, a few samples look far ahead. So an orbit that long is computed only if it
// will be of use.
static bool scout(LimitSearch *search, int64_t *next, Error *error) {
    enum { SCOUTS = 24, FARTHEST = 1 << 25, MOST_PERIODS = 1 << 16, MOST_WORK_A_SCOUT = 1 << 24 };
    const LimitEvidence *seen = &search->seen;
    int64_t periods = MIN(seen->period, MOST_ITERATIONS / MOST_PERIODS) * MOST_PERIODS;
    int64_t farthest = MIN(MAX(FARTHEST, periods), seen->highest);
    if (limit_escaped_after(seen, 0) > FEW || limit_open_count(seen) <= FEW || farthest <= seen->limit) return true;
    double slowest = 0;
    uint64_t enough = workers_work(search->workers) + (uint64_t)SCOUTS * MOST_WORK_A_SCOUT;
    for (int64_t limit = 0; limit < farthest && slowest == 0 && workers_work(search->workers) < enough;) {
        limit = MIN(MAX(MAX(limit, seen->limit) * LIMIT_GROWTH, FARTHEST), farthest);
        if (!look_ahead(search, SCOUTS, 0, limit, &slowest, error)) return false;
    }
    if (slowest > 0) *next = search->seen.limit * LIMIT_GROWTH;
    return true;
}

// After a round's last rise. It gives 0 if the search is over.
static bool next_round(LimitSearch *search, int64_t *next, Error *error) {
    const LimitEvidence *seen = &search->seen;
    *next = limit_stragglers_keep_coming(seen) ? seen->limit * LIMIT_GROWTH : 0;
    if (!*next && !search->has_border && limit_escaped_after(seen, 0) <= FEW && add_border(search)) *next = seen->limit;
    return (*next || probe(search, next, error)) && (*next || scout(search, next, error));
}

// Where samples go on from their checkpoints, small rises cost nothing more, and overshoot less.
static bool rise(LimitSearch *search, Error *error) {
    LimitEvidence *seen = &search->seen;
    bool gently = seen->limit && search->scene->plan.resumes;
    seen->limit = MIN(gently ? MIN(2 * seen->limit, seen->round) : seen->round, seen->highest);
    if (!run_open(search, error)) return false;
    seen->stopped_early = limit_is_enough(seen) || limit_is_past_budget(seen);
    bool ended = seen->stopped_early || seen->limit >= seen->highest;
    if (!ended && seen->limit == seen->round) {
        int64_t next = 0;
        if (!next_round(search, &next, error)) return false;
        ended = !next;
        seen->round = MAX(next, seen->round);
    }
    if (ended) seen->state = limit_leaves_escapes(seen) ? LIMIT_CUT_SHORT : LIMIT_SETTLED;
    return true;
}

static bool set_out(LimitSearch *search, Error *error) {
    if (!extend_scene(search, (int64_t)LEAST_LIMIT * LIMIT_GROWTH, SCENE_FOR_SEARCH, error)) return false;
    for (int i = 0; i < SURVEY_SAMPLES; i++) add_sample(search, scattered_position(search->scene->view, i));
    add_pixels_of_thin_frame(search);
    search->seen.round = limit_from((double)search->seen.period) * LIMIT_GROWTH;
    return true;
}

void limit_search_begin(LimitSearch *search, Scene *scene, SceneRequest request, const Workers *workers) {
    LimitEvidence *seen = &search->seen;
    search->scene = scene;
    search->request = request;
    search->request.shortcuts = true; // so that the limit is the same with and without them
    search->workers = workers;
    search->has_border = search->has_probed = seen->stopped_early = false;
    seen->count = 0;
    seen->limit = 0;
    seen->work = 0;
    seen->state = LIMIT_RISING;
}

bool limit_search_advance(LimitSearch *search, double work, Task *task, Error *error) {
    search->task = task;
    if (!search->seen.count && !set_out(search, error)) return false;
    do {
        if (!rise(search, error)) return false;
    } while (search->seen.state == LIMIT_RISING && search->seen.work < work);
    return true;
}

const LimitEvidence *limit_search_evidence(const LimitSearch *search) {
    return &search->seen;
}
