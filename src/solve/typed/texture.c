#include "solve/typed/texture.h"

#include "solve/texture_rule.h"

_Static_assert((int)MOST_STRIP_SAMPLES <= STRIP_WIDTH, "the bytecode's strips fit");

static void weigh_rows(TextureWatcher *weighing, const WatchedStep *step) {
    TermStrip *strip = &weighing->strip;
    const int64_t *counts = weighing->samples->counts + weighing->first;
    const double *fractions = weighing->samples->values[CHANNEL_FRACTION] + weighing->first;
    double *values = weighing->samples->values[CHANNEL_TEXTURE] + weighing->first;
    int64_t before = step->count - weighing->rows;
    strip->width = step->size;
    for (int i = 0; i < step->size; i++) {
        int id = (int)step->ids[i];
        double left = (double)(counts[id] - 1 - before);
        strip->ages[i] = (float)(left + fractions[id]);
        strip->steps[i] = left > weighing->rule.window.length + STRIP_ROWS ? 0 : (float)MIN(left, weighing->rows);
        strip->cx[i] = (float)weighing->cx[id], strip->cy[i] = (float)weighing->cy[id];
        strip->values[i] = (float)values[id];
    }
    weighing->kernels->weigh(&weighing->rule, strip);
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

int64_t texture_watcher_init(TextureWatcher *watcher, const Kernels *kernels, const Texture *texture, Samples *samples,
                             int first, int size, Columns c) {
    *watcher =
        (TextureWatcher){{take_row}, kernels, texture_rule(texture), samples, first, column(c, 0), .cy = column(c, 1)};
    for (int row = 0; row < STRIP_ROWS; row++) watcher->strip.elapsed[row] = (float)row + 1;
    int64_t last = 0;
    for (int id = first; id < first + size; id++) {
        samples->values[CHANNEL_TEXTURE][id] = 0;
        last = MAX(last, samples->counts[id] - 1);
    }
    return last;
}
