#include "solve/steps/texture/retrace.h"

#include <float.h>

#include "kernel/loops/step.h"

// In place of the steps of a segment that has not begun.
enum { NOT_BEGUN = -1 };

typedef struct {
    SweepWatcher watcher;
    RetraceScratch *scratch;
} SegmentWatcher;

void retrace_prepare(const RetraceRequest *request, StepsRun *run) {
    LookBack *look_back = run->look_back = &request->scratch->look_back;
    look_back->steps = weighing_look_back(request->scene->view);
    if (!request->perturbation) return;
    memcpy(look_back->origins, run->samples->checkpoints, (size_t)run->samples->size * sizeof(Checkpoint));
    for (int id = 0; id < run->samples->size; id++) look_back->glimpses[id].steps = 0;
}

// Takes origins in a map to the last few periods before the weighed steps, and from there to the sweep.
static void leave_map(const Tower *tower, int level, const StepsRun *run, Weighing *weighing) {
    const CopyMap *copy = &tower->copies[level];
    Checkpoint *origins = run->look_back->origins;
    EscapeRule rule = copy_rule(copy);
    for (int id = 0; id < run->samples->size; id++) {
        if (run->samples->counts[id] < 0 || origins[id].stage != STAGE_MAP + level) continue;
        Complex c = copy_constant(copy, &rule, tower_place(tower, run->samples, id));
        int64_t periods = (last_weightless_step(weighing, id) - origins[id].count) / copy->period;
        segments_add(&weighing->segments, id, (Complex){origins[id].x, origins[id].y}, c, FLT_MAX, MAX(periods, 0), 0);
    }
    const Segments *done = weighing_run(weighing, rule);
    for (int i = 0; i < done->count; i++) {
        Checkpoint *origin = &origins[done->ids[i]];
        WideComplex z = wide_complex_mul(wide_complex_scaled(done->x[i], done->y[i], 0), copy->unit);
        int64_t count = origin->count + done->steps[i] * copy->period;
        *origin = (Checkpoint){z.re, z.im, z.exponent, count, .stage = STAGE_SWEEP};
    }
    weighing->segments.count = 0;
}

static bool needs_sweep(const StepsRun *run, int id) {
    int stage = run->look_back->origins[id].stage;
    return run->samples->counts[id] > 0 && (stage == STAGE_START || stage == STAGE_SWEEP);
}

// Of the z with which the sample's orbit ended.
static int64_t ending_step(const Batch *batch, int id) {
    return batch->counts[id] + (int64_t)batch->ages[id];
}

static bool ends_as_before(const Weighing *weighing, const Segments *done, int i) {
    const double tolerance = 0x1p-11;
    const Formula *formula = &weighing->stepping.formula;
    const Batch *batch = &weighing->run->scratch->batch;
    int id = done->ids[i];
    double x = batch->x[id], y = batch->y[id];
    for (int64_t step = ending_step(batch, id), last = last_weighed_step(weighing, id); step < last; step++)
        take_step(formula->steps[phase_at(formula, step)], &x, &y, done->cx[i], done->cy[i]);
    return fabs(done->last_x[i] - x) + fabs(done->last_y[i] - y) < tolerance * (fabs(x) + fabs(y));
}

// Plain doubles often do from the last z that the sweep gave, which the end of the orbit then shows. Only in a Julia
// set does a waypoint at the start lack its z.
static void try_plainly(const StepsRun *run, Weighing *weighing, bool julia) {
    enum { LONGEST_LEAD_IN = 64 };
    LookBack *look_back = run->look_back;
    for (int id = 0; id < run->samples->size; id++) {
        if (!needs_sweep(run, id)) continue;
        const Checkpoint *origin = &look_back->origins[id];
        Waypoint from = look_back->glimpses[id];
        int64_t first = last_weightless_step(weighing, id);
        if (!from.steps || from.steps > first || from.steps < origin->count)
            from = (Waypoint){origin->x, origin->y, origin->exponent, origin->count};
        if ((julia && !from.steps) || first - from.steps > LONGEST_LEAD_IN) continue;
        Complex z = {from.x, from.y};
        weighing_add(weighing, id, from.exponent ? complex_scaled(z, from.exponent) : z, from.steps,
                     MAX(last_weighed_step(weighing, id), ending_step(&run->scratch->batch, id)));
    }
    const Segments *done = weighing_run(weighing, weighing->stepping);
    for (int i = 0; i < done->count; i++) {
        if (!ends_as_before(weighing, done, i)) continue;
        run->samples->values[CHANNEL_TEXTURE][done->ids[i]] = done->values[i];
        look_back->origins[done->ids[i]].stage = STAGE_ENDED;
    }
    weighing->segments.count = 0;
}

// The steps that plain doubles may take from any z: none magnifies a rounding more than 2p times.
static int64_t longest_segment(const Perturbation *perturbation) {
    enum { SPARE_BITS = 34 };
    double size = MAX(hypot(perturbation->cx, perturbation->cy), 2);
    return (int64_t)MAX(SPARE_BITS / log2(size * formula_highest_power(&perturbation->rule.formula)), 1);
}

static void end_segment(RetraceScratch *scratch, int id, int64_t end) {
    const Waypoint *begun = &scratch->begun[id];
    if (begun->steps == NOT_BEGUN) return;
    Weighing *weighing = &scratch->weighing;
    if (weighing->segments.count == BATCH_SAMPLES) weighing_flush(weighing);
    weighing_add(weighing, id, (Complex){begun->x, begun->y}, begun->steps, MIN(end, last_weighed_step(weighing, id)));
}

static void begin_segment(RetraceScratch *scratch, int id, Complex z, int64_t count) {
    end_segment(scratch, id, count);
    scratch->begun[id] = (Waypoint){z.re, z.im, 0, count};
}

static bool renew_segment(SweepWatcher *watcher, int id, WideComplex z, int64_t count, int64_t steps) {
    RetraceScratch *scratch = ((SegmentWatcher *)watcher)->scratch;
    int64_t due = count + MAX(steps, watcher->longest_move);
    begin_segment(scratch, id, complex_narrowed(z), count);
    scratch->dues[id] = (double)due;
    return due < last_weighed_step(&scratch->weighing, id);
}

// Returns the last step that is wanted of any, or 0.
static int64_t enter_sweep(const RetraceRequest *request, const StepsRun *run) {
    const Samples *samples = run->samples;
    RetraceScratch *scratch = request->scratch;
    Sweep *sweep = &run->scratch->sweep;
    int64_t last = 0;
    sweep->start.size = sweep->later.size = 0;
    for (int id = 0; id < samples->size; id++) {
        if (!needs_sweep(run, id)) continue;
        Position at = {samples->x[id], samples->y[id]};
        Position dc = perturb_offset(request->perturbation, &request->scene->map, at);
        perturb_resume(request->perturbation, sweep, id, dc, &run->look_back->origins[id]);
        scratch->dues[id] = (double)last_weightless_step(&scratch->weighing, id);
        scratch->begun[id].steps = NOT_BEGUN;
        run->scratch->batch.counts[id] = COUNT_AT_LIMIT;
        last = MAX(last, last_weighed_step(&scratch->weighing, id));
    }
    return last;
}

// Doubles lose an offset's digits, so along the reference orbit each segment is short, and starts from a fresh z.
static void sweep_again(const RetraceRequest *request, const StepsRun *run) {
    const Batch *batch = &run->scratch->batch;
    RetraceScratch *scratch = request->scratch;
    SegmentWatcher watcher = {
        {.dues = scratch->dues, .longest_move = longest_segment(request->perturbation), .before_move = renew_segment},
        scratch};
    SweepRule rule = perturb_rule(request->perturbation, &run->effort);
    rule.limit = enter_sweep(request, run);
    rule.trap_ratio = 0;
    rule.watcher = &watcher.watcher;
    if (!rule.limit) return;
    perturb_sweep(run, rule);
    for (int id = 0; id < run->samples->size; id++) {
        if (!needs_sweep(run, id)) continue;
        bool left_sweep = batch->counts[id] >= 0;
        if (left_sweep) begin_segment(scratch, id, (Complex){batch->x[id], batch->y[id]}, batch->counts[id]);
        end_segment(scratch, id, INT64_MAX);
    }
    weighing_flush(&scratch->weighing);
}

void retrace(const RetraceRequest *request, const StepsRun *run) {
    Samples *samples = run->samples;
    Weighing *weighing = &request->scratch->weighing;
    const Checkpoint *origins = run->look_back->origins;
    if (task_cancelled(run->effort.task)) return;
    // A sample that is resumed may escape at once, so it goes on from as far back as its texture looks.
    for (int id = 0; run->effort.resumes && id < samples->size; id++)
        if (samples->counts[id] == COUNT_AT_LIMIT) samples->checkpoints[id] = origins[id];
    weighing_begin(weighing, run, request->scene->view, request->in_floats);
    if (request->perturbation) {
        for (int level = 0; level < request->tower->count; level++) leave_map(request->tower, level, run, weighing);
        try_plainly(run, weighing, request->perturbation->julia);
        sweep_again(request, run);
    }
    for (int id = 0, size = samples->size; id < size; id++)
        if (samples->counts[id] > 0 && origins[id].stage == STAGE_PLAIN)
            weighing_add(weighing, id, (Complex){origins[id].x, origins[id].y}, origins[id].count,
                         last_weighed_step(weighing, id));
    weighing_flush(weighing);
}
