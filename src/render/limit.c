#include "render/limit.h"

#include <stdlib.h>

#include "base/order.h"
#include "render/scatter.h"

enum {
    LEAST_LIMIT = 1024,
    LIMIT_GROWTH = 8,
    // Of the samples that escape by the sure limit, no more than one in so many is left black.
    SURE_LIMIT = 1 << 20,
    MISSED_ONE_IN = 150,
    // Counts of samples: so few that nobody sees them; that they are not worth a wait; that others may be far slower.
    UNSEEN = SURVEY_SAMPLES / 1000,
    FEW = SURVEY_SAMPLES / 50,
    SCARCE = SURVEY_SAMPLES / 6,
    MOST_BORDER_SAMPLES = 4096,
    MOST_SAMPLES = 2 * SURVEY_SAMPLES + MOST_BORDER_SAMPLES,
};

typedef struct {
    Scene *scene;
    SceneRequest request;
    const Workers *workers;
    Task *task;
    int64_t limit;                // every sample has run at least this far
    Sample samples[MOST_SAMPLES]; // the survey's, then perhaps some of the frame's own pixels
    int count;
    bool has_border;
    Sample ahead[MOST_SAMPLES];
    Sample *list[MOST_SAMPLES];
    double counts[MOST_SAMPLES];
} LimitSearch;

static int64_t power_of_two_from(double least) {
    int64_t limit = LEAST_LIMIT;
    while ((double)limit < least && limit < MOST_ITERATIONS) limit *= 2;
    return limit;
}

static int64_t highest_limit(const LimitSearch *search) {
    return search->scene->plan.longest ? search->scene->plan.longest : MOST_ITERATIONS;
}

// The samples that have neither escaped nor settled.
static int open_count(const LimitSearch *search) {
    int open = 0;
    for (int i = 0; i < search->count; i++) open += search->samples[i].count == COUNT_AT_LIMIT;
    return open;
}

static int escaped_after(const LimitSearch *search, int64_t count) {
    int escaped = 0;
    for (int i = 0; i < search->count; i++) escaped += search->samples[i].count > count;
    return escaped;
}

// Leaves the counts up to the limit in ascending order, and returns how many there are.
static int sort_counts(LimitSearch *search, const Sample *samples, int count, int64_t limit) {
    int escaped = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++)
        if (sample->count > 0 && sample->count <= limit) search->counts[escaped++] = (double)sample->count;
    qsort(search->counts, (size_t)escaped, sizeof(double), by_leading_double);
    return escaped;
}

static bool extend_scene(LimitSearch *search, int64_t limit, ScenePurpose purpose, Error *error) {
    search->request.limit = limit;
    search->request.purpose = purpose;
    return scene_prepare(search->scene, &search->request, search->task, error);
}

static bool run_listed(LimitSearch *search, int listed, int64_t limit, bool hasty, Error *error) {
    Effort effort = {limit, .shortcuts = true, .channels = FIELD_SMOOTH, .task = search->task, .hasty = hasty};
    task_report(search->task, "iteration limit", 1 - (double)open_count(search) / search->count);
    return samples_run(search->scene, effort, search->workers, search->list, listed, error);
}

static bool run_open(LimitSearch *search, Error *error) {
    int listed = 0;
    for (Sample *sample = search->samples; sample < search->samples + search->count; sample++)
        if (sample->count == COUNT_AT_LIMIT && sample->limit < search->limit) search->list[listed++] = sample;
    return extend_scene(search, search->limit, SCENE_FOR_SEARCH, error) &&
           run_listed(search, listed, search->limit, false, error);
}

// Runs copies of the last so many open samples to the limit, mostly in plain doubles, and off the end of the reference
// orbit if that is shorter. Gives a rough count of the slowest that escapes, strays apart; 0 if there is none.
static bool look_ahead(LimitSearch *search, int most, int strays, int64_t limit, double *slowest, Error *error) {
    int listed = 0;
    for (int i = search->count - 1; i >= 0 && listed < most; i--) {
        search->ahead[listed] = search->samples[i];
        search->list[listed] = &search->ahead[listed];
        listed += search->samples[i].count == COUNT_AT_LIMIT;
    }
    if (!run_listed(search, listed, limit, true, error)) return false;
    int escaped = sort_counts(search, search->ahead, listed, limit);
    *slowest = escaped > strays ? search->counts[escaped - 1 - strays] : 0;
    return true;
}

// What escapes is joined to infinity, so a channel too thin for the survey still crosses the frame's own outer pixels.
static bool add_border(LimitSearch *search) {
    const Location *view = search->scene->view;
    int64_t across = view->width - 1, down = view->height - 1, half = across + down;
    for (int64_t i = 0, count = MIN(half, MOST_BORDER_SAMPLES / 2); i < count; i++) {
        int64_t along = i * half / count;
        Position at = {(double)MIN(along, across) + 0.5, (double)MAX(along - across, 0) + 0.5};
        search->samples[search->count++] = sample_at(at);
        search->samples[search->count++] = sample_at((Position){view->width - at.x, view->height - at.y});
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
        search->samples[search->count++] = sample_at((Position){floor(at.x) + 0.5, floor(at.y) + 0.5});
    }
}

// Whether the last rise let out enough samples to be worth another.
static bool stragglers_keep_coming(const LimitSearch *search) {
    enum { STALLED_SHARE = 50, PATIENT_LIMIT = 1 << 19, TIMES_TYPICAL = 1024, SETTLING_PERIODS = 1024 };
    int escaped = escaped_after(search, 0), open = open_count(search);
    if (open <= UNSEEN) return false;
    if (escaped <= FEW && search->limit / SETTLING_PERIODS < search->scene->plan.period) return true;
    bool far_past_typical = 2 * escaped_after(search, search->limit / TIMES_TYPICAL) < escaped;
    if (escaped > FEW && search->limit >= PATIENT_LIMIT && far_past_typical) return false;
    return escaped_after(search, search->limit / LIMIT_GROWTH) > MAX(UNSEEN, open / STALLED_SHARE);
}

// Open samples may be an inside that never settles, or on their way through a narrow gate. Enough of them go on to the
// sure limit that a late share worth colouring would show in several.
static bool probe(LimitSearch *search, int64_t *next, Error *error) {
    enum { PROBES_FOR_AS_MANY_ESCAPED = 256, LEAST_PROBES = 48, MOST_SCATTERED_PROBES = 768 };
    int escaped = escaped_after(search, 0), open = open_count(search);
    if (search->limit >= SURE_LIMIT || open * MISSED_ONE_IN <= escaped) return true;
    int most = MOST_SCATTERED_PROBES + search->count - SURVEY_SAMPLES;
    int probes = CLAMP(PROBES_FOR_AS_MANY_ESCAPED * open / MAX(escaped, 1), LEAST_PROBES, most);
    double slowest = 0;
    if (!extend_scene(search, SURE_LIMIT, SCENE_FOR_GLANCE, error)) return false;
    if (!look_ahead(search, probes, probes < MIN(open, most), SURE_LIMIT, &slowest, error)) return false;
    if (slowest > 0) *next = MAX(power_of_two_from(slowest), 2 * search->limit);
    return true;
}

// Where hardly anything escapes or settles, a few samples look far ahead. So an orbit that long is computed only if it
// will be of use.
static bool scout(LimitSearch *search, int64_t *next, Error *error) {
    enum { SCOUTS = 24, FARTHEST = 1 << 25, MOST_PERIODS = 1 << 16 };
    int64_t periods = MIN(search->scene->plan.period, MOST_ITERATIONS / MOST_PERIODS) * MOST_PERIODS;
    int64_t limit = MIN(MAX(FARTHEST, periods), highest_limit(search));
    if (escaped_after(search, 0) > FEW || open_count(search) <= FEW || limit <= search->limit) return true;
    double slowest = 0;
    if (!look_ahead(search, SCOUTS, 0, limit, &slowest, error)) return false;
    if (slowest > 0) *next = search->limit * LIMIT_GROWTH;
    return true;
}

static bool search_from(LimitSearch *search, int64_t next, Error *error) {
    while (next) {
        search->limit = MIN(next, highest_limit(search));
        if (!run_open(search, error)) return false;
        if (search->limit == highest_limit(search)) break;
        next = stragglers_keep_coming(search) ? search->limit * LIMIT_GROWTH : 0;
        if (!next && !search->has_border && escaped_after(search, 0) <= FEW && add_border(search)) next = search->limit;
        if (!next && !probe(search, &next, error)) return false;
        if (!next && !scout(search, &next, error)) return false;
    }
    return true;
}

// What colours all but a few of the pixels that escape by the sure limit, whatever it costs.
static double limit_needed(LimitSearch *search) {
    int escaped = sort_counts(search, search->samples, search->count, MIN(search->limit, SURE_LIMIT));
    if (!escaped) return 0;
    double slow = search->counts[escaped - 1 - escaped / MISSED_ONE_IN];
    return MIN(slow * MAX((double)SCARCE / escaped, 1), SURE_LIMIT);
}

// The pixels' slowest are slower than the survey's. They lie above the typical count by a multiple of its spread.
static double limit_wanted(const Survey *survey, int64_t period) {
    enum { HEADROOM = 3 };
    if (!survey->escaped) return (double)period * LIMIT_GROWTH;
    double fastest = survey->smooth_counts[0],
           slow = survey->smooth_counts[MAX(survey->escaped - 1 - UNSEEN, survey->escaped / 2)];
    return MAX(slow + HEADROOM * (slow - fastest), 1.25 * slow);
}

// Samples that never settle run to the limit, so it is held to where they do not take far longer than all the rest.
static double limit_affordable(const LimitSearch *search, const Survey *survey) {
    enum { FREE_STEPS_A_SAMPLE = 2048, TIMES_THE_REST = 8 };
    double steps = (double)FREE_STEPS_A_SAMPLE * SURVEY_SAMPLES;
    for (int i = 0; i < survey->escaped; i++) steps += TIMES_THE_REST * survey->smooth_counts[i];
    double typical = survey->escaped ? survey->smooth_counts[survey->escaped / 2] : 0;
    int open = open_count(search) * SURVEY_SAMPLES / search->count;
    return open > FEW ? MAX(steps / open, 2 * typical) : INFINITY;
}

static int64_t conclude(LimitSearch *search, Survey *survey) {
    survey_summarise(search->samples, search->limit, survey);
    double generous = MIN(limit_wanted(survey, search->scene->plan.period), limit_affordable(search, survey));
    int64_t limit = MIN(power_of_two_from(MAX(generous, limit_needed(search))), highest_limit(search));
    survey_summarise(search->samples, limit, survey);
    return limit;
}

bool limit_settle(Scene *scene, SceneRequest request, const Workers *workers, int64_t *limit, Survey *survey,
                  Task *task, Error *error) {
    LimitSearch *search = calloc(1, sizeof *search);
    if (!search) return FAIL_MEMORY(error);
    search->scene = scene;
    search->request = request;
    search->request.shortcuts = true; // so that the limit is the same with and without them
    search->workers = workers;
    search->task = task;
    search->count = SURVEY_SAMPLES;
    bool settled = extend_scene(search, (int64_t)LEAST_LIMIT * LIMIT_GROWTH, SCENE_FOR_SEARCH, error);
    if (settled) samples_scatter(scene->view, search->samples);
    if (settled) add_pixels_of_thin_frame(search);
    settled =
        settled && search_from(search, power_of_two_from((double)search->scene->plan.period) * LIMIT_GROWTH, error);
    if (settled) *limit = conclude(search, survey);
    free(search);
    return settled;
}
