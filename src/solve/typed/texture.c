#include "solve/typed/texture.h"

#include "solve/texture_rule.h"

_Static_assert((int)MOST_STRIP_SAMPLES <= STRIP_WIDTH, "the bytecode's strips fit");

static int64_t steps_before_last(const Portion *portion, int id) {
    return portion->samples->counts[portion->first + id] - 1 - (portion->heads ? portion->heads[id] : 0);
}

static void weigh_rows(TextureWatcher *weighing, const WatchedStep *step) {
    const Portion *portion = weighing->portion;
    TermStrip *strip = &weighing->strip;
    const double *fractions = portion->samples->values[CHANNEL_FRACTION] + portion->first;
    double *values = portion->samples->values[CHANNEL_TEXTURE] + portion->first;
    int64_t before = step->count - weighing->rows;
    strip->width = step->size;
    for (int i = 0; i < step->size; i++) {
        int id = (int)step->ids[i];
        double left = (double)(steps_before_last(portion, id) - before);
        strip->ages[i] = (float)(left + fractions[id]);
        strip->steps[i] = left > weighing->rule.window.length + STRIP_ROWS ? 0 : (float)MIN(left, weighing->rows);
        strip->cx[i] = (float)column(portion->ends, 0)[id], strip->cy[i] = (float)column(portion->ends, 1)[id];
        strip->values[i] = (float)values[id];
    }
    portion->kernels->weigh(&weighing->rule, strip);
    for (int i = 0; i < step->size; i++) values[(int)step->ids[i]] = strip->values[i];
}

static void take_row(StepWatcher *watcher, const WatchedStep *step) {
    TextureWatcher *weighing = (TextureWatcher *)watcher;
    int row = weighing->rows++;
    for (int i = 0; i < step->size; i++) weighing->strip.x[row][i] = (float)step->x[i];
    for (int i = 0; i < step->size; i++) weighing->strip.y[row][i] = (float)step->y[i];
    if (weighing->rows < STRIP_ROWS && !step->is_last) return;
    weigh_rows(weighing, step);
    weighing->rows = 0;
}

// Into the first two of the end's columns, which have served.
static void place_c(const Portion *portion) {
    const Location *view = portion->scene->view;
    plane_points(&portion->scene->map, portion->samples->x + portion->first, portion->samples->y + portion->first,
                 column(portion->ends, 0), column(portion->ends, 1), portion->size);
    for (int part = 0; view->julia && part < 2; part++) {
        double constant = mpfr_get_d(part ? view->julia_c.im : view->julia_c.re, MPFR_RNDN);
        for (int i = 0; i < portion->size; i++) column(portion->ends, part)[i] = constant;
    }
}

void texture_weigh(TextureWatcher *watcher, const Portion *portion) {
    watcher->watcher.see = take_row;
    watcher->portion = portion;
    watcher->rule = texture_rule(&portion->scene->view->look.texture);
    for (int row = 0; row < STRIP_ROWS; row++) watcher->strip.elapsed[row] = (float)row + 1;
    place_c(portion);
    OrbitRun run = portion_run(portion);
    int64_t limits[BATCH_SAMPLES];
    for (int id = 0; id < portion->size; id++) {
        portion->samples->values[CHANNEL_TEXTURE][portion->first + id] = 0;
        limits[id] = steps_before_last(portion, id);
        run.limit = MAX(run.limit, limits[id]);
    }
    run.counts = (int64_t[BATCH_SAMPLES]){0};
    run.limits = limits;
    run.watcher = &watcher->watcher;
    if (run.limit && !task_cancelled(run.task)) portion_iterate(portion, &run);
}

int64_t texture_begins_after(const TextureWatcher *watcher, int64_t count) {
    return MAX(count - 2 - (int64_t)watcher->rule.window.length, 0);
}
