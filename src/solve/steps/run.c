#include "solve/steps/run.h"

Waypoints *run_waypoints(const StepsRun *run, int orbits, int64_t period) {
    if (!run->look_back) return NULL;
    waypoints_begin(&run->look_back->waypoints, orbits, DIVIDE_UP(run->look_back->steps, period));
    return &run->look_back->waypoints;
}

static void take_result(const StepsRun *run, int64_t limit, int64_t period, int id, int i) {
    const Batch *plain = &run->scratch->plain;
    Batch *batch = &run->scratch->batch;
    Checkpoint *point = &run->samples->checkpoints[id];
    int64_t count = plain->counts[i], before = period == 1 || !point->count ? point->count : point->count / period;
    bool too_late = count > 0 && before + count > limit;
    batch->counts[id] = too_late ? COUNT_AT_LIMIT : count < 0 ? count : before + count;
    batch->x[id] = plain->x[i];
    batch->y[id] = plain->y[i];
    batch->ages[id] = plain->ages[i];
    int64_t steps = count > 0 ? count - 1 : (int64_t)plain->ages[i];
    if (run->look_back && count != COUNT_TRAPPED) run_move_origin(run, id, i, steps, point, period);
    if (batch->counts[id] != COUNT_AT_LIMIT) return;
    *point = (Checkpoint){plain->x[i],        plain->y[i],          0, point->count + steps * period,
                          point->age + steps, .stage = point->stage};
}

// They share one count of steps, so those that set out later go past the limit.
static void run_in_phase(const StepsRun *run, EscapeRule rule, int64_t period, const int *ids, int count) {
    const Batch *batch = &run->scratch->batch;
    Batch *plain = &run->scratch->plain;
    int64_t limit = rule.limit, earliest = INT64_MAX;
    rule.age = INT64_MAX;
    for (int i = 0; i < count; i++) {
        const Checkpoint *point = &run->samples->checkpoints[ids[i]];
        plain->x[i] = point->x;
        plain->y[i] = point->y;
        plain->cx[i] = batch->cx[ids[i]];
        plain->cy[i] = batch->cy[ids[i]];
        earliest = MIN(earliest, point->count);
        rule.age = MIN(rule.age, point->age);
    }
    plain->size = count;
    rule.limit = MAX(limit - earliest / period, 0);
    rule.waypoints = run_waypoints(run, count, period);
    run->samples->work += kernels_escape(run->kernels, &rule, plain, &run->scratch->escape);
    for (int i = 0; i < count; i++) take_result(run, limit, period, ids[i], i);
}

void run_plainly(const StepsRun *run, EscapeRule rule, int64_t period, int *ids, int count) {
    const Formula formula = rule.formula;
    for (int phase = 0; count; phase++) {
        int in_phase = formula.count == 1 ? count : 0;
        for (int i = in_phase; i < count; i++) {
            int id = ids[i];
            if (phase_at(&formula, run->samples->checkpoints[id].count) != phase) continue;
            ids[i] = ids[in_phase];
            ids[in_phase++] = id;
        }
        rule.formula = formula_from_phase(&formula, phase);
        if (in_phase) run_in_phase(run, rule, period, ids, in_phase);
        ids += in_phase;
        count -= in_phase;
    }
}
