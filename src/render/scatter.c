#include "render/scatter.h"

#include <stdlib.h>

#include "base/order.h"

// Fewer would leave vector lanes idle. Jobs do not depend on the threads, since what a solver finds out early may
// depend on a sample's company.
enum { LEAST_SAMPLES_A_JOB = 48, MOST_SAMPLES_A_JOB = 192, WANTED_JOBS = 8 };

typedef struct {
    const Scene *scene;
    const Workers *workers;
    Effort effort;
    Sample *const *list;
    int count, share; // the latter of one job
} ScatterRun;

// Steps by the inverse powers of the plastic number, which never line up.
Position scattered_position(const Location *view, int index) {
    double x = 0.25 + 0.7548776662466927 * index, y = 0.125 + 0.5698402909980532 * index;
    return (Position){(x - floor(x)) * view->width, (y - floor(y)) * view->height};
}

void samples_scatter(const Location *view, Sample *samples) {
    for (int i = 0; i < SURVEY_SAMPLES; i++) samples[i] = sample_at(scattered_position(view, i));
}

static void run_some(void *context, int64_t job, int worker) {
    const ScatterRun *run = context;
    Samples *samples = &run->workers->memories[worker].samples;
    Sample *const *list = run->list + job * run->share;
    samples->size = (int)MIN(run->share, run->count - job * run->share);
    for (int i = 0; i < samples->size; i++) {
        samples->x[i] = list[i]->at.x;
        samples->y[i] = list[i]->at.y;
        if (run->effort.resumes) samples->checkpoints[i] = *list[i]->checkpoint;
    }
    scene_sample(run->scene, run->effort, samples, worker);
    for (int i = 0; i < samples->size; i++) {
        list[i]->limit = run->effort.limit;
        list[i]->count = samples->counts[i];
        list[i]->smooth_count = (double)samples->counts[i] + samples->values[CHANNEL_FRACTION][i];
        if (run->effort.resumes) *list[i]->checkpoint = samples->checkpoints[i];
    }
}

bool samples_run(const Scene *scene, Effort effort, const Workers *workers, Sample *const *list, int count,
                 Error *error) {
    int share = CLAMP(DIVIDE_UP(count, WANTED_JOBS * LEAST_SAMPLES_A_JOB) * LEAST_SAMPLES_A_JOB, LEAST_SAMPLES_A_JOB,
                      MOST_SAMPLES_A_JOB);
    pool_run(workers->pool, DIVIDE_UP(count, share), run_some,
             &(ScatterRun){scene, workers, effort, list, count, share});
    return task_may_continue(effort.task, error);
}

bool samples_run_all(const Scene *scene, Effort effort, const Workers *workers, Sample *samples, int count,
                     Error *error) {
    Sample *list[SURVEY_SAMPLES];
    for (int i = 0; i < count; i++) list[i] = &samples[i];
    return samples_run(scene, effort, workers, list, count, error);
}

void survey_summarise(const Sample *samples, int64_t limit, Survey *survey) {
    survey->escaped = 0;
    for (const Sample *sample = samples; sample < samples + SURVEY_SAMPLES; sample++)
        if (sample->count > 0 && sample->count <= limit)
            survey->smooth_counts[survey->escaped++] = sample->smooth_count;
    qsort(survey->smooth_counts, (size_t)survey->escaped, sizeof(double), by_leading_double);
}

bool survey_take(const Scene *scene, int64_t limit, const Workers *workers, Survey *survey, Task *task, Error *error) {
    Sample samples[SURVEY_SAMPLES];
    samples_scatter(scene->view, samples);
    Effort effort = {.limit = limit, .shortcuts = true, .channels = FIELD_SMOOTH, .task = task};
    if (!samples_run_all(scene, effort, workers, samples, SURVEY_SAMPLES, error)) return false;
    survey_summarise(samples, limit, survey);
    return true;
}
