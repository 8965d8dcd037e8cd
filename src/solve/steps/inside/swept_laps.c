#include "solve/steps/inside/swept_laps.h"

#include "kernel/loops/step.h"

typedef struct {
    SweepWatcher watcher;
    const SweptLaps *swept;
    Lap *const *laps;
    double dues[BATCH_SAMPLES];
} LapWatcher;

static Wide distance_from_start(const Lap *lap, WideComplex z) {
    return wide_complex_norm(wide_complex_sub(z, lap->z));
}

static void see(SweepWatcher *watcher, int id, WideComplex z, int64_t count) {
    const LapWatcher *watching = (const LapWatcher *)watcher;
    Lap *lap = watching->laps[id];
    if (count <= lap->after || count > lap->most || phase_at(&watching->swept->perturbation->rule.formula, count))
        return;
    if (count == lap->most) lap->left = false;
    if (lap->steps && !wide_less(distance_from_start(lap, z), distance_from_start(lap, lap->image))) return;
    lap->steps = count;
    lap->image = z;
}

// Plain doubles do within a leg.
static WideComplex stepped(const Perturbation *perturbation, const Lap *lap, WideComplex z, int64_t count,
                           int64_t end) {
    const Formula *formula = &perturbation->rule.formula;
    Complex plain = complex_narrowed(z), dc = complex_scaled(lap->c, perturbation->rule.dc_exponent);
    if (count == end) return z;
    for (; count < end; count++)
        take_step(formula->steps[phase_at(formula, count)], &plain.re, &plain.im, perturbation->cx + dc.re,
                  perturbation->cy + dc.im);
    return complex_widened(plain);
}

static bool see_within_leg(SweepWatcher *watcher, int id, WideComplex z, int64_t count, int64_t steps) {
    LapWatcher *watching = (LapWatcher *)watcher;
    const SweptLaps *swept = watching->swept;
    const Lap *lap = watching->laps[id];
    int64_t due = (int64_t)watching->dues[id];
    for (; due < count + steps; due = MIN(holding_dip_after(swept->dips, due), lap->most)) {
        see(watcher, id, stepped(swept->perturbation, lap, z, count, due), due);
        if (due == lap->most) return false;
    }
    watching->dues[id] = (double)due;
    return true;
}

static void run_laps(const LapRunner *runner, Lap *const *laps, int count, Complex tangent) {
    (void)tangent;
    const SweptLaps *swept = (const SweptLaps *)runner;
    Sweep *sweep = &swept->run->scratch->sweep;
    LapWatcher watcher;
    watcher.watcher = (SweepWatcher){watcher.dues, .before_move = see_within_leg, .at_start = see};
    watcher.swept = swept;
    watcher.laps = laps;
    SweepRule rule = swept->perturbation->rule;
    rule.handover_size = INT32_MAX;
    rule.trap_ratio = 0;
    rule.never_traps = swept->stage == STAGE_START;
    rule.task = runner->task;
    rule.watcher = &watcher.watcher;
    sweep->start.size = sweep->later.size = 0;
    for (int id = 0; id < count; id++) {
        Lap *lap = laps[id];
        Checkpoint from = {lap->z.re, lap->z.im, lap->z.exponent, .stage = swept->stage};
        perturb_resume(swept->perturbation, sweep, id, (Position){lap->c.re, lap->c.im}, &from);
        watcher.dues[id] = (double)MIN(holding_dip_after(swept->dips, lap->after), lap->most);
        lap->steps = 0;
        lap->left = true;
        rule.limit = MAX(rule.limit, lap->most + 1);
    }
    if (count) perturb_sweep(swept->run, rule);
}

// Quotients leave a multiplier in doubt by some 2^-16, which is all of a view on the edge of a far larger component.
SweptLaps swept_laps(const StepsRun *run, const Perturbation *perturbation, const HoldingDips *dips) {
    enum { MOST_SWEEPS = 256 };
    const Formula *formula = &perturbation->rule.formula;
    int64_t longest = MAX(MOST_SWEEPS * perturbation->rule.critical->steps, LONGEST_CYCLE_SEARCH);
    return (SweptLaps){{run_laps, .difference_bits = 16, .least_size = WIDE_ZERO_EXPONENT / 2,
                        .analytic = !formula_folds(formula), .turn = formula->count,
                        .longest = MIN(run->effort.limit, longest), .slack = 0x1p-12, .task = run->effort.task},
                       run,
                       perturbation,
                       dips,
                       STAGE_SWEEP};
}

// A sample that rebases doubles the digits of its offset that show, so a few sweeps do.
void swept_laps_draw_apart(SweptLaps swept, Attractors list) {
    enum { SWEEPS = 8 };
    const SweepRule *rule = &swept.perturbation->rule;
    int64_t steps = MIN(SWEEPS * MAX(rule->first_orbit->steps, rule->critical->steps), swept.runner.longest);
    steps = MAX(steps / swept.runner.turn, 1) * swept.runner.turn;
    swept.stage = STAGE_START;
    FOR_EACH_ATTRACTOR (it, list) it->lap = (Lap){WIDE_COMPLEX_ZERO, it->lap.c, steps - 1, .most = steps};
    run_laps(&swept.runner, list.laps, list.count, (Complex){0, 0});
}
