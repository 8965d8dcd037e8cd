#include "solve/typed/inside.h"

typedef struct {
    LapRunner runner;
    const Portion *portion;
} TypedLaps;

typedef struct {
    StepWatcher watcher;
    Lap *const *laps;
    int64_t earliest; // of any lap's range
    int64_t counts[BATCH_SAMPLES];
    double nearest[BATCH_SAMPLES];
} NearestReturns;

static void see(StepWatcher *watcher, const WatchedStep *step) {
    NearestReturns *returns = (NearestReturns *)watcher;
    for (int i = 0; step->count > returns->earliest && i < step->size; i++) {
        int id = (int)step->ids[i];
        Lap *lap = returns->laps[id];
        Complex z = {step->x[i], step->y[i]}, away = complex_sub(z, complex_narrowed(lap->z));
        double distance = away.re * away.re + away.im * away.im;
        if (step->count <= lap->after || step->count > lap->most || !(distance < returns->nearest[id])) continue;
        returns->nearest[id] = distance;
        lap->steps = step->count;
        lap->image = complex_widened(z);
    }
}

static void run_laps(const LapRunner *runner, Lap *const *laps, int count, Complex tangent) {
    (void)tangent;
    const Portion *portion = ((const TypedLaps *)runner)->portion;
    NearestReturns returns;
    returns.watcher.see = see;
    returns.laps = laps;
    returns.earliest = INT64_MAX;
    OrbitRun run = {&portion->code->step,     .task = runner->task, .state = portion->state,    .queue = portion->queue,
                    .counts = returns.counts, .size = count,        .watcher = &returns.watcher};
    for (int id = 0; id < count; id++) {
        Lap *lap = laps[id];
        Complex z = complex_narrowed(lap->z);
        for (int i = 0; i < run.step->code.inputs; i++)
            column(run.state, i)[id] = column(portion->started, i)[attractor_of(lap)->id - portion->first];
        column(run.state, 0)[id] = z.re, column(run.state, 1)[id] = z.im;
        lap->steps = 0;
        returns.nearest[id] = INFINITY;
        returns.counts[id] = COUNT_AT_LIMIT;
        returns.earliest = MIN(returns.earliest, lap->after);
        run.limit = MAX(run.limit, lap->most);
    }
    portion_iterate(portion, &run);
    for (int id = 0; id < count; id++) {
        laps[id]->left = returns.counts[id] > 0 && returns.counts[id] <= laps[id]->most;
        if (laps[id]->left) laps[id]->steps = 0;
    }
}

void typed_inside_describe(const Portion *portion, AttractorBatch *scratch) {
    TypedLaps typed = {{run_laps, .difference_bits = 26, .settles = true, .turn = 1,
                        .longest = MIN(portion->effort.limit, LONGEST_CYCLE_SEARCH), .task = portion->effort.task},
                       portion};
    attractors_gather(scratch, portion->samples, portion->first, portion->code->carries_only_z ? portion->size : 0);
    Attractors list = attractors_in_state(scratch, ATTRACTOR_LEFT);
    FOR_EACH_ATTRACTOR (it, list) {
        int at = it->id - portion->first;
        it->start = wide_complex_scaled(column(portion->started, 0)[at], column(portion->started, 1)[at], 0);
    }
    attractors_find(&typed.runner, list);
    attractors_report(scratch, portion->samples, portion->first, portion->size);
}
