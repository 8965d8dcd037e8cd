#include "render/survey.h"

#include <stdlib.h>

#include "base/order.h"

enum {
    SAMPLES_A_JOB = 128,
    LEAST_LIMIT = 1024,
    LIMIT_GROWTH = 8,
    STALLED_SHARE = 50,
    // Counts of samples: so few that nobody sees them, and so few that they are not worth a wait.
    UNSEEN = SURVEY_SAMPLES / 1000,
    FEW = SURVEY_SAMPLES / 50,
};
// Where nothing escapes and nothing settles, the search ends at this limit, or at this many periods.
static const int64_t longest_search = 1 << 23, most_periods = 1 << 16;

// Where stragglers keep coming, it ends at this limit, or at so many times the typical count.
static const int64_t patient_limit = 1 << 19;
enum { TIMES_TYPICAL = 1024 };

typedef struct {
    const Scene *scene;
    const Workers *workers;
    Effort effort;
    int open[SURVEY_SAMPLES]; // samples that were still bounded at the last limit
    int open_count;
    int64_t counts[SURVEY_SAMPLES];
    double smooth_counts[SURVEY_SAMPLES];
} Search;

// Steps by the inverse powers of the plastic number, which never line up.
Position scattered_position(const Location *view, int index) {
    double x = 0.25 + 0.7548776662466927 * index, y = 0.125 + 0.5698402909980532 * index;
    return (Position){(x - floor(x)) * view->width, (y - floor(y)) * view->height};
}

static void sample_some(void *context, int64_t job, int worker) {
    Search *search = context;
    SceneScratch *scratch = &search->workers->memories[worker].scratch;
    Batch *batch = &scratch->batch;
    const int *open = search->open + job * SAMPLES_A_JOB;
    batch->size = (int)MIN(SAMPLES_A_JOB, search->open_count - job * SAMPLES_A_JOB);
    for (int i = 0; i < batch->size; i++) {
        Position position = scattered_position(search->scene->view, open[i]);
        batch->cx[i] = position.x;
        batch->cy[i] = position.y;
    }
    scene_sample(search->scene, search->effort, scratch);
    for (int i = 0; i < batch->size; i++) {
        search->counts[open[i]] = batch->counts[i];
        search->smooth_counts[open[i]] = (double)batch->counts[i] + batch->fractions[i];
    }
}

static void begin_search(Search *search, const Scene *scene, const Workers *workers, const Task *task) {
    *search = (Search){scene, workers, {.shortcuts = true, .smooth = true, .task = task}, .open_count = SURVEY_SAMPLES};
    for (int i = 0; i < SURVEY_SAMPLES; i++) search->open[i] = i;
}

static bool search_to(Search *search, int64_t limit, Error *error) {
    search->effort.limit = limit;
    pool_run(search->workers->pool, DIVIDE_UP(search->open_count, SAMPLES_A_JOB), sample_some, search);
    int kept = 0;
    for (int i = 0; i < search->open_count; i++)
        if (search->counts[search->open[i]] == COUNT_AT_LIMIT) search->open[kept++] = search->open[i];
    search->open_count = kept;
    return task_may_continue(search->effort.task, error);
}

static void summarise(const Search *search, int64_t limit, Survey *survey) {
    survey->escaped = 0;
    for (int i = 0; i < SURVEY_SAMPLES; i++)
        if (search->counts[i] > 0 && search->counts[i] <= limit)
            survey->smooth_counts[survey->escaped++] = search->smooth_counts[i];
    qsort(survey->smooth_counts, (size_t)survey->escaped, sizeof(double), by_leading_double);
}

bool survey_take(const Scene *scene, int64_t limit, const Workers *workers, Survey *survey, Task *task, Error *error) {
    Search search;
    begin_search(&search, scene, workers, task);
    if (!search_to(&search, limit, error)) return false;
    summarise(&search, limit, survey);
    return true;
}

static int escaped_after(const Search *search, int64_t count) {
    int escaped = 0;
    for (int i = 0; i < SURVEY_SAMPLES; i++) escaped += search->counts[i] > count;
    return escaped;
}

// Some insides never settle, such as a Siegel disc or the Burning Ship's chaos. They show as open samples of which the
// last rise let hardly any out.
static bool search_is_over(const Search *search, int64_t period) {
    int64_t limit = search->effort.limit;
    int escaped = escaped_after(search, 0);
    if (search->open_count <= UNSEEN) return true;
    if (escaped > FEW && limit >= patient_limit && 2 * escaped_after(search, limit / TIMES_TYPICAL) < escaped)
        return true;
    if (escaped_after(search, limit / LIMIT_GROWTH) > MAX(UNSEEN, search->open_count / STALLED_SHARE)) return false;
    return search->open_count <= FEW || escaped > FEW || (limit >= longest_search && limit / most_periods >= period);
}

static int64_t power_of_two_from(double least) {
    int64_t limit = LEAST_LIMIT;
    while ((double)limit < least && limit < MOST_ITERATIONS) limit *= 2;
    return limit;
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
static double limit_affordable(const Survey *survey, int open_count) {
    enum { FREE_STEPS_A_SAMPLE = 2048, TIMES_THE_REST = 8 };
    double steps = (double)FREE_STEPS_A_SAMPLE * SURVEY_SAMPLES;
    for (int i = 0; i < survey->escaped; i++) steps += TIMES_THE_REST * survey->smooth_counts[i];
    double typical = survey->escaped ? survey->smooth_counts[survey->escaped / 2] : 0;
    return open_count > FEW ? MAX(steps / open_count, 2 * typical) : INFINITY;
}

bool survey_for_limit(const Scene *scene, int64_t period, int64_t highest, const Workers *workers, Survey *survey,
                      int64_t *limit, Task *task, Error *error) {
    Search search;
    begin_search(&search, scene, workers, task);
    int64_t searched = MIN(power_of_two_from((double)period) * LIMIT_GROWTH, highest);
    for (;; searched = MIN(searched * LIMIT_GROWTH, highest)) {
        task_report(task, "iteration limit", 1 - (double)search.open_count / SURVEY_SAMPLES);
        if (!search_to(&search, searched, error)) return false;
        if (searched == highest || search_is_over(&search, period)) break;
    }
    summarise(&search, searched, survey);
    double affordable = limit_affordable(survey, search.open_count);
    *limit = MIN(power_of_two_from(MIN(limit_wanted(survey, period), affordable)), highest);
    summarise(&search, *limit, survey);
    return true;
}
