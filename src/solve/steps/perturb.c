#include "solve/steps/perturb.h"

#include <float.h>

#include "bignum/precise.h"
#include "solve/steps/conditioning.h"
#include "view/geometry.h"

// A narrow offset to the power p must stay well clear of the subnormals.
enum { LEAST_NARROW_EXPONENT = -800 };
// Where plain doubles are not safe any earlier, they still take over on the way to the escape radius.
enum { LATE_HANDOVER_SIZE = 4 };
// Samples count as having come back when they are within this part of the distance to their neighbours.
static const double trap_share = 0x1p-10;

// With c fixed, only the last digits may differ.
static const double fixed_c_trap = 0x1p-48;

// Samples that far from the reference are `pixel_bits` nearer to each other, and go on with one c. Only in a Julia set
// is a pixel by 0 common enough to pay for the loss in a gate on top.
static int handover_size(const Location *view, double pixel_bits) {
    enum { GATE_MARGIN_BITS = 8 };
    if (!view->julia && (formula_highest_power(&view->formula) > 2 || pixel_bits > log2(REFERENCE_REACH)))
        return LATE_HANDOVER_SIZE;
    Conditioning conditioning = conditioning_of(view, view->iterations);
    for (int size = LEG_OFFSET_SIZE; size < 0; size++) {
        double bits = pixel_bits - size;
        double needed =
            view->julia ? bits_for_fixed_c(conditioning, bits) : bits + conditioning.lost_bits + GATE_MARGIN_BITS;
        if (needed <= DBL_MANT_DIG) return size;
    }
    return LATE_HANDOVER_SIZE;
}

void perturbation_init(Perturbation *perturbation, const Reference *reference, const Location *view) {
    Wide pixel = view_pixel_size(view), finest = view_shortest_step(view),
         distance = reference_distance(reference, view);
    WideComplex centre = point_difference(&view->centre, &reference->view.centre);
    const ReferenceOrbit *first_orbit = reference_first_orbit(reference);
    // A sample much nearer to 0 than the reference is would lose its digits in the very first step.
    if (view->julia && wide_less(wide_complex_abs(precise_rounded(&reference->view.centre)), wide_times(distance, 2))) {
        first_orbit = reference->critical;
        centre = precise_rounded(&view->centre);
        distance = wide_add(wide_complex_abs(centre), view_radius(view));
    }
    double scale = power_of_two(centre.exponent - pixel.exponent);
    int power = formula_highest_power(&view->formula);
    OrbitEnd end = reference->critical->end;
    // Where the orbit ends short of its nucleus, offsets take up the rest of the way.
    Wide farthest = end == ORBIT_END_COPY ? wide_add(distance, reference->critical->to_nucleus) : distance;
    double pixels = wide_to_double(wide_div(farthest, finest));
    bool c_varies = !view->julia && (end == ORBIT_END_NUCLEUS || end == ORBIT_END_COPY);
    bool may_be_tiny = view->julia || pixel.exponent < LEAST_NARROW_EXPONENT;
    const Point *c = view->julia ? &reference->view.julia_c : &reference->view.centre;
    *perturbation =
        (Perturbation){.rule = {.formula = view->formula,
                                .radius = view->escape_radius,
                                .first_orbit = first_orbit,
                                .critical = reference->critical,
                                .dc_exponent = view->julia ? WIDE_ZERO_EXPONENT : pixel.exponent,
                                .dc_size = view->julia ? BLA_NEVER_VALID + 1 : distance.exponent,
                                .wide_below = may_be_tiny ? LEAST_NARROW_EXPONENT / power : INT64_MIN,
                                .handover_size = handover_size(view, log2(pixels)),
                                .trap_ratio = c_varies ? trap_share / pixels : 4 * fixed_c_trap},
                       .julia = view->julia,
                       .spare_bits = view->julia || reference->slack <= STRICT_SLACK
                                         ? 0
                                         : wide_log2(finest) + DBL_MANT_DIG - log2(MAX(view->samples / 4.0, 1)),
                       .is_cut = reference_is_cut(reference),
                       .centre_x = centre.re * scale,
                       .centre_y = centre.im * scale,
                       .unit_exponent = pixel.exponent,
                       .cx = mpfr_get_d(c->re, MPFR_RNDN),
                       .cy = mpfr_get_d(c->im, MPFR_RNDN)};
}

void perturbation_near_set(Perturbation *perturbation, const Location *view, double pixels) {
    SweepRule *rule = &perturbation->rule;
    if (pixels < REFERENCE_REACH) rule->handover_size = MIN(rule->handover_size, handover_size(view, log2(pixels)));
}

static bool is_swept(const Checkpoint *point) {
    return point->stage == STAGE_START || point->stage == STAGE_SWEEP;
}

// Gives the batch each sample's c, and the sweep those that are its own. Returns how many it lists as past that.
static int place(const Perturbation *perturbation, const PlaneMap *map, const StepsRun *run) {
    const Samples *samples = run->samples;
    Sweep *sweep = &run->scratch->sweep;
    Batch *batch = &run->scratch->batch;
    double unit = power_of_two(perturbation->rule.dc_exponent);
    int listed = 0;
    sweep->start.size = sweep->later.size = 0;
    for (int id = 0; id < samples->size; id++) {
        const Checkpoint *point = &samples->checkpoints[id];
        Position dc = perturb_offset(perturbation, map, (Position){samples->x[id], samples->y[id]});
        batch->cx[id] = perturbation->cx + dc.x * unit;
        batch->cy[id] = perturbation->cy + dc.y * unit;
        if (is_swept(point)) perturb_resume(perturbation, sweep, id, dc, point);
        if (point->stage == STAGE_PLAIN) run->scratch->ids[listed++] = id;
    }
    return listed;
}

static void keep_checkpoints(const StepsRun *run) {
    const Batch *batch = &run->scratch->batch;
    for (int id = 0; id < batch->size; id++) {
        Checkpoint *point = &run->samples->checkpoints[id];
        if (!is_swept(point) || batch->counts[id] != COUNT_AT_LIMIT || batch->ages[id] == 0) continue;
        WideComplex z = run->scratch->sweep.marks[id];
        *point = (Checkpoint){z.re, z.im, z.exponent, (int64_t)batch->ages[id], .stage = STAGE_SWEEP};
    }
}

// Just past the end of plain doubles, each sample still has a c of its own in them. They round too much only in the
// first steps, where neighbours are still close.
static bool doubles_tell_c(const Perturbation *perturbation, const Effort *effort) {
    enum { MARGIN_BITS = 8 };
    return perturbation->spare_bits >=
           MARGIN_BITS + (channels_include(effort->channels, FIELD_SLOPES) ? SLOPE_STEP_BITS : 0);
}

SweepRule perturb_rule(const Perturbation *perturbation, const Effort *effort) {
    enum { EARLY_HANDOVER_SIZE = -10 };
    SweepRule rule = perturbation->rule;
    rule.limit = effort->limit;
    rule.task = effort->task;
    rule.wary = channels_have(effort->channels, CHANNEL_TEXTURE);
    if (!effort->shortcuts) rule.trap_ratio = 0;
    if (effort->hasty) rule.handover_size = LEG_OFFSET_SIZE;
    if (doubles_tell_c(perturbation, effort)) rule.handover_size = EARLY_HANDOVER_SIZE;
    return rule;
}

static void move_origins(const StepsRun *run) {
    const Batch *batch = &run->scratch->batch;
    for (int id = 0; id < batch->size; id++) {
        int64_t end = batch->counts[id] == COUNT_AT_LIMIT ? run->effort.limit : batch->counts[id];
        if (is_swept(&run->samples->checkpoints[id]))
            run_move_origin(run, id, id, end, &(Checkpoint){.stage = STAGE_SWEEP}, 1);
    }
}

void perturb_sweep(const StepsRun *run, SweepRule rule) {
    enum { STEP_COST = 3, LEAP_COST = 24 };
    Sweep *sweep = &run->scratch->sweep;
    SweepWork before = sweep->work;
    run->kernels->sweep(&rule, sweep, &run->scratch->batch);
    uint64_t work = STEP_COST * (sweep->work.steps - before.steps) + LEAP_COST * (sweep->work.leaps - before.leaps);
    run->samples->work += work * (uint64_t)power_cost(formula_highest_power(&rule.formula));
}

static void sweep_samples(const Perturbation *perturbation, const StepsRun *run) {
    SweepRule rule = perturb_rule(perturbation, &run->effort);
    rule.waypoints = run_waypoints(run, run->samples->size, 1);
    if (run->look_back) rule.glimpses = run->look_back->glimpses;
    perturb_sweep(run, rule);
    if (run->look_back) move_origins(run);
    if (run->effort.resumes && !perturbation->is_cut) keep_checkpoints(run);
}

// By the hand-over, neighbours are so far apart that the rounding of plain doubles is far below their distance.
void perturb_sample(const Perturbation *perturbation, const PlaneMap *map, const StepsRun *run) {
    const Sweep *sweep = &run->scratch->sweep;
    const Batch *batch = &run->scratch->batch;
    int listed = place(perturbation, map, run);
    sweep_samples(perturbation, run);
    for (int i = 0; i < sweep->handed_over_count; i++) {
        int id = run->scratch->ids[listed++] = sweep->handed_over[i];
        run->samples->checkpoints[id] =
            (Checkpoint){batch->x[id], batch->y[id], .count = batch->counts[id], .stage = STAGE_PLAIN};
    }
    double radius = perturbation->rule.radius;
    EscapeRule rule = {.formula = perturbation->rule.formula,
                       .radius = radius,
                       .limit = run->effort.limit,
                       .trap_distance = run->effort.shortcuts ? fixed_c_trap : 0,
                       .may_return = perturbation->julia && hypot(perturbation->cx, perturbation->cy) > radius,
                       .task = run->effort.task,
                       .seek_cycles = run->effort.shortcuts && doubles_tell_c(perturbation, &run->effort) &&
                                      formula_is_unicritical(&perturbation->rule.formula),
                       .may_go_on = run->effort.resumes};
    run_plainly(run, rule, 1, run->scratch->ids, listed);
}
