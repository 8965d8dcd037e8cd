#include "solve/steps/perturb.h"

#include <float.h>

#include "bignum/precise.h"
#include "solve/steps/conditioning.h"
#include "view/geometry.h"

// A narrow offset to the power p must stay well clear of the subnormals.
enum { LEAST_NARROW_EXPONENT = -800 };
// Where plain doubles are not safe any earlier, they still take over on the way to the escape radius.
enum { LATE_HANDOVER_SIZE = 4 };
// A BLA this much less accurate, in bits, moves a sample that is one pixel from the reference by under 1/100 pixel.
enum { TRAP_SLACK_AT_ONE_PIXEL = 21 };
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

void perturbation_init(Perturbation *perturbation, const Reference *reference, const Location *view,
                       const Kernels *kernels) {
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
    double pixels = wide_to_double(wide_div(distance, finest));
    bool c_varies = !view->julia && reference->critical->end == ORBIT_END_NUCLEUS;
    bool may_be_tiny = view->julia || pixel.exponent < LEAST_NARROW_EXPONENT;
    const Point *c = view->julia ? &reference->view.julia_c : &reference->view.centre;
    *perturbation = (Perturbation){.kernels = kernels,
                                   .rule = {.formula = view->formula,
                                            .radius = view->escape_radius,
                                            .first_orbit = first_orbit,
                                            .critical = reference->critical,
                                            .dc_exponent = view->julia ? WIDE_ZERO_EXPONENT : pixel.exponent,
                                            .dc_size = view->julia ? BLA_NEVER_VALID + 1 : distance.exponent,
                                            .wide_below = may_be_tiny ? LEAST_NARROW_EXPONENT / power : INT64_MIN,
                                            .handover_size = handover_size(view, log2(pixels)),
                                            .trap_ratio = c_varies ? trap_share / pixels : 4 * fixed_c_trap},
                                   .julia = view->julia,
                                   .trap_slack = (int)(TRAP_SLACK_AT_ONE_PIXEL - reference->critical->slack -
                                                       (distance.exponent - pixel.exponent)),
                                   .centre_x = centre.re * scale,
                                   .centre_y = centre.im * scale,
                                   .unit_exponent = pixel.exponent,
                                   .cx = mpfr_get_d(c->re, MPFR_RNDN),
                                   .cy = mpfr_get_d(c->im, MPFR_RNDN)};
}

typedef struct {
    const Perturbation *perturbation;
    SweepRule rule;
    bool shortcuts;
    const double *x, *y; // as in the scratch
    Batch *batch, *plain;
    Sweep *sweep;
    EscapeScratch *escape_scratch;
} PerturbJob;

static void enter(const PerturbJob *job, int id, WideComplex d, int64_t count) {
    Offsets *start = &job->sweep->start;
    int at = start->size++;
    start->of[OFFSET_X][at] = d.re;
    start->of[OFFSET_Y][at] = d.im;
    start->of[OFFSET_EXPONENT][at] = (double)d.exponent;
    start->of[OFFSET_DC_X][at] = job->x[id];
    start->of[OFFSET_DC_Y][at] = job->y[id];
    start->of[OFFSET_ID][at] = id;
    start->of[OFFSET_COUNT][at] = (double)count;
}

static void iterate_plainly(const PerturbJob *job, int phase, double radius, int64_t limit, double trap_distance,
                            bool from_zero) {
    const Perturbation *perturbation = job->perturbation;
    EscapeRule rule = {.formula = formula_from_phase(&job->rule.formula, phase),
                       .radius = radius,
                       .limit = limit,
                       .trap_distance = job->shortcuts ? trap_distance : 0,
                       .test_bulbs = job->shortcuts && from_zero,
                       .may_return = perturbation->julia && hypot(perturbation->cx, perturbation->cy) > radius,
                       .task = job->rule.task};
    perturbation->kernels->escape_double(&rule, job->plain, job->escape_scratch);
    for (int i = 0; i < job->plain->size; i++) job->sweep->work.steps += MAX(job->plain->counts[i], 0);
}

// Near a minibrot of z^2 + c the whole orbit is one BLA, d' = a d^2 + b dc + Z, and w = a d obeys a plain
// w' = w^2 + c. This returns the radius within which that holds for w, if the BLA may be 2^slack times less accurate
// than usual; 0 if it is of no use.
static double minibrot_radius(const PerturbJob *job, int slack) {
    const ReferenceOrbit *orbit = job->rule.critical;
    if (orbit->end != ORBIT_END_NUCLEUS || job->perturbation->julia || !formula_is_classic(&job->rule.formula))
        return 0;
    const Bla *bla = &orbit->blas[orbit->root];
    bool larger_than_pixel = bla->a.exponent + bla->b.exponent + job->rule.dc_exponent < 4;
    if (job->rule.dc_size - slack > bla->dc_size || !larger_than_pixel) return 0;
    Wide radius = wide_mul(wide_complex_abs(bla->a),
                           wide_scaled(1, MIN(offset_size_for(bla->q_size, orbit->stations, 2) + slack / 2, 1)));
    return wide_less(radius, wide_from(2)) ? 0 : MIN(wide_to_double(radius), 0x1p200);
}

// Leaves in job->plain the periods that each sample spends within the radius, and its last w there.
static void iterate_minibrot(const PerturbJob *job, double radius) {
    const ReferenceOrbit *orbit = job->rule.critical;
    const Bla *bla = &orbit->blas[orbit->root];
    const Station *last = orbit_last_station(orbit);
    WideComplex at_reference = wide_complex_mul(bla->a, parts_joined(last->at.z));
    WideComplex per_unit = wide_complex_mul(bla->a, bla->b);
    double base_scale = power_of_two(at_reference.exponent);
    double scale = power_of_two(per_unit.exponent + job->rule.dc_exponent);
    Batch *batch = job->batch, *plain = job->plain;
    plain->size = batch->size;
    for (int i = 0; i < batch->size; i++) {
        plain->x[i] = plain->y[i] = 0;
        plain->cx[i] = at_reference.re * base_scale + (per_unit.re * job->x[i] - per_unit.im * job->y[i]) * scale;
        plain->cy[i] = at_reference.im * base_scale + (per_unit.re * job->y[i] + per_unit.im * job->x[i]) * scale;
    }
    iterate_plainly(job, 0, radius, job->rule.limit / orbit->steps, trap_share * scale, true);
}

static void enter_through_minibrot(const PerturbJob *job, double radius) {
    const ReferenceOrbit *orbit = job->rule.critical;
    const Batch *plain = job->plain;
    WideComplex back = wide_complex_inverse(orbit->blas[orbit->root].a);
    iterate_minibrot(job, radius);
    for (int i = 0; i < plain->size; i++) {
        job->batch->counts[i] = plain->counts[i];
        if (plain->counts[i] < 0) continue;
        WideComplex w = wide_complex_scaled(plain->x[i], plain->y[i], 0);
        enter(job, i, wide_complex_mul(w, back), (plain->counts[i] - 1) * orbit->steps);
    }
}

// A minibrot too large for that may still be near enough to a plain copy to tell which samples are trapped in it.
static void enter_unless_trapped(const PerturbJob *job) {
    iterate_minibrot(job, 2);
    for (int i = 0; i < job->batch->size; i++) {
        job->batch->counts[i] = COUNT_TRAPPED;
        if (job->plain->counts[i] != COUNT_TRAPPED) enter(job, i, WIDE_COMPLEX_ZERO, 0);
    }
}

static void enter_at_start(const PerturbJob *job) {
    const Batch *batch = job->batch;
    for (int i = 0; i < batch->size; i++) {
        WideComplex d = WIDE_COMPLEX_ZERO;
        if (job->perturbation->julia) d = wide_complex_scaled(job->x[i], job->y[i], job->perturbation->unit_exponent);
        enter(job, i, d, 0);
    }
}

static void place_c(const PerturbJob *job) {
    const Perturbation *perturbation = job->perturbation;
    double unit = power_of_two(job->rule.dc_exponent);
    Batch *batch = job->batch;
    for (int i = 0; i < batch->size; i++) {
        batch->cx[i] = perturbation->cx + job->x[i] * unit;
        batch->cy[i] = perturbation->cy + job->y[i] * unit;
    }
}

// By now neighbours are so far apart that the rounding of plain doubles is far below their distance.
static void finish_plainly(const PerturbJob *job, int phase) {
    Batch *batch = job->batch, *plain = job->plain;
    int64_t earliest = job->rule.limit;
    // Those of this phase move to the end of the list, and leave it.
    int *ids = job->sweep->handed_over, left = job->sweep->handed_over_count;
    plain->size = 0;
    for (int at = left - 1; at >= 0; at--) {
        int id = ids[at], i = plain->size;
        if (phase_at(&job->rule.formula, batch->counts[id]) != phase) continue;
        ids[at] = ids[left - 1 - i];
        ids[left - 1 - i] = id;
        plain->size++;
        plain->x[i] = batch->x[id];
        plain->y[i] = batch->y[id];
        plain->cx[i] = batch->cx[id];
        plain->cy[i] = batch->cy[id];
        earliest = MIN(earliest, batch->counts[id]);
    }
    job->sweep->handed_over_count -= plain->size;
    iterate_plainly(job, phase, job->rule.radius, job->rule.limit - earliest, fixed_c_trap, false);
    for (int i = 0; i < plain->size; i++) {
        int id = ids[left - 1 - i];
        int64_t count = plain->counts[i] < 0 ? plain->counts[i] : batch->counts[id] + plain->counts[i];
        batch->counts[id] = count <= job->rule.limit ? count : COUNT_AT_LIMIT;
        batch->x[id] = plain->x[i];
        batch->y[id] = plain->y[i];
        batch->ages[id] = plain->ages[i];
    }
}

void perturb_place(const Perturbation *restrict perturbation, const PlaneMap *restrict map,
                   const Samples *restrict samples, PerturbScratch *restrict scratch) {
    for (int i = 0; i < samples->size; i++) {
        Position offset = perturb_offset(perturbation, map, (Position){samples->x[i], samples->y[i]});
        scratch->x[i] = offset.x;
        scratch->y[i] = offset.y;
    }
}

void perturb_batch(const Perturbation *perturbation, Effort effort, Batch *batch, PerturbScratch *scratch,
                   EscapeScratch *escape_scratch) {
    PerturbJob job = {perturbation, perturbation->rule, effort.shortcuts, scratch->x,    scratch->y,
                      batch,        &scratch->plain,    &scratch->sweep,  escape_scratch};
    job.rule.limit = effort.limit;
    job.rule.task = effort.task;
    if (!effort.shortcuts) job.rule.trap_ratio = 0;
    if (effort.hasty) job.rule.handover_size = LEG_OFFSET_SIZE;
    job.sweep->start.size = 0;
    double radius = minibrot_radius(&job, 0);
    if (radius > 0)
        enter_through_minibrot(&job, radius);
    else if (effort.shortcuts && minibrot_radius(&job, perturbation->trap_slack) > 0)
        enter_unless_trapped(&job);
    else
        enter_at_start(&job);
    perturbation->kernels->sweep(&job.rule, job.sweep, batch);
    place_c(&job);
    for (int phase = 0; phase < job.rule.formula.count; phase++) finish_plainly(&job, phase);
}
