#include "solve/steps/inside/inside.h"

#include "solve/steps/plain.h"

typedef struct {
    LapRunner runner;
    const StepsRun *run;
    EscapeRule rule;
} PlainLaps;

static void run_plain_laps(const LapRunner *runner, Lap *const *laps, int count, Complex tangent) {
    const PlainLaps *plain = (const PlainLaps *)runner;
    plain->run->samples->work += plain->run->kernels->laps(&plain->rule, laps, count, tangent);
}

// A step of the rule stands for `period` of the formula's.
static PlainLaps plain_laps(const StepsRun *run, const Formula *formula, EscapeRule rule, int64_t period) {
    enum { LEAST_DOUBLE_SIZE = -40 };
    rule.task = run->effort.task;
    return (PlainLaps){{run_plain_laps, .least_size = LEAST_DOUBLE_SIZE, .analytic = !formula_folds(formula),
                        .settles = !formula_is_unicritical(formula), .turn = rule.formula.count,
                        .longest = MIN(run->effort.limit / period, LONGEST_CYCLE_SEARCH), .task = rule.task},
                       run,
                       rule};
}

static PlainLaps formula_laps(const StepsRun *run, const Location *view) {
    return plain_laps(run, &view->formula, (EscapeRule){view->formula, .radius = view->escape_radius}, 1);
}

static void find_plainly(const InsideRequest *request, const StepsRun *run) {
    Batch *batch = &run->scratch->batch;
    PlainLaps plain = formula_laps(run, request->scene->view);
    Attractors list = attractors_in_state(request->scratch, ATTRACTOR_LEFT);
    plain_place(request->scene, run->samples, batch);
    FOR_EACH_ATTRACTOR (it, list) {
        it->lap.c = (Complex){batch->cx[it->id], batch->cy[it->id]};
        if (plain.runner.settles) it->start = wide_complex_scaled(batch->x[it->id], batch->y[it->id], 0);
    }
    attractors_find(&plain.runner, list);
}

// A bulb's map also finds the cycle of the component that it grows from, as one of its own period. So cycles of that
// period, which is 0 if there was no map before, are shortened. Those that have left that map are then looked for.
// It returns the latter.
static Attractors take_over(const LapRunner *runner, AttractorBatch *batch, int64_t period_before) {
    Attractors found = attractors_in_state(batch, ATTRACTOR_FOUND), doubtful = {found.laps, 0};
    FOR_EACH_ATTRACTOR (it, found)
        if (it->cycle.period == period_before) doubtful.laps[doubtful.count++] = &it->lap;
    attractors_shorten(runner, doubtful);
    Attractors left = attractors_in_state(batch, ATTRACTOR_LEFT);
    FOR_EACH_ATTRACTOR (it, left) it->start = WIDE_COMPLEX_ZERO;
    attractors_find(runner, left);
    return left;
}

// So that the next way of searching takes those that have no cycle.
static void pass_on_unknown(Attractors list) {
    FOR_EACH_ATTRACTOR (it, list)
        if (it->state == ATTRACTOR_UNKNOWN) it->state = ATTRACTOR_LEFT;
}

// Leaves the cycles in the terms of the next map down, or in plain ones. Returns its own period in those.
static int64_t find_by_map(const InsideRequest *request, const StepsRun *run, int level, int64_t period_before) {
    const CopyMap *copy = &request->tower->copies[level];
    AttractorBatch *batch = request->scratch;
    PlainLaps plain = plain_laps(run, &request->scene->view->formula, copy_rule(copy), copy->period);
    for (Attractor *it = batch->all; it < batch->all + batch->count; it++)
        it->lap.c = copy_constant(copy, &plain.rule, tower_place(request->tower, run->samples, it->id));
    take_over(&plain.runner, batch, period_before);
    WideComplex scale = tower_scale(request->tower, level);
    int64_t period = level ? copy->period / copy[-1].period : copy->period;
    Attractors found = attractors_in_state(batch, ATTRACTOR_FOUND);
    FOR_EACH_ATTRACTOR (it, found)
        it->cycle.period *= period, it->cycle.point = wide_complex_mul(it->cycle.point, scale);
    return period;
}

// Laps along the reference orbit have offsets in place of c.
static void give_offsets(const InsideRequest *request, const Samples *samples) {
    AttractorBatch *batch = request->scratch;
    for (Attractor *it = batch->all; it < batch->all + batch->count; it++) {
        Position dc = perturb_offset(request->perturbation, &request->scene->map,
                                     (Position){samples->x[it->id], samples->y[it->id]});
        it->lap.c = (Complex){dc.x, dc.y};
    }
}

// With absolute values, a cycle need not come near 0 or attract it. One that does not is large enough for doubles.
// Takes those that have left, and leaves them so if it finds none.
static void find_large_cycles(const InsideRequest *request, const StepsRun *run) {
    const Perturbation *perturbation = request->perturbation;
    Attractors list = attractors_in_state(request->scratch, ATTRACTOR_LEFT), staying = {list.laps, 0};
    give_offsets(request, run->samples);
    swept_laps_draw_apart(swept_laps(run, perturbation, request->dips), list);
    FOR_EACH_ATTRACTOR (it, list) {
        it->start = it->lap.image;
        it->lap.c = complex_add((Complex){perturbation->cx, perturbation->cy},
                                complex_scaled(it->lap.c, perturbation->rule.dc_exponent));
        if (!it->lap.left) staying.laps[staying.count++] = &it->lap;
    }
    PlainLaps plain = formula_laps(run, request->scene->view);
    attractors_find(&plain.runner, staying);
    attractors_doubt(&plain.runner, staying);
    pass_on_unknown(staying);
}

// The orbit of 0 is a sample's own, and so comes first, except in a Julia set.
static void find_by_sweep(const InsideRequest *request, const StepsRun *run, int64_t period_before) {
    const Location *view = request->scene->view;
    bool may_be_large = !formula_is_unicritical(&view->formula);
    SweptLaps swept = swept_laps(run, request->perturbation, request->dips);
    if (may_be_large && view->julia) find_large_cycles(request, run);
    give_offsets(request, run->samples);
    bool may_be_shorter = holding_dip_after(request->dips, 0) < period_before;
    pass_on_unknown(take_over(&swept.runner, request->scratch, may_be_shorter ? period_before : 0));
    if (may_be_large && !view->julia) find_large_cycles(request, run);
}

void inside_describe(const InsideRequest *request, const StepsRun *run) {
    attractors_gather(request->scratch, run->samples, 0, run->samples->size);
    if (request->perturbation) {
        int64_t period = 0;
        for (int level = request->tower->count - 1; level >= 0; level--)
            period = find_by_map(request, run, level, period);
        find_by_sweep(request, run, period);
    } else {
        find_plainly(request, run);
    }
    attractors_report(request->scratch, run->samples, 0, run->samples->size);
}
