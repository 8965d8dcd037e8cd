// Each pass follows the orbit for a period, with only the digits that the next c can have right. Without folds, z is
// analytic in c and the last two passes give its slope: the secant method needs nothing but the bare orbit. With folds
// it is Newton's method. Lengths here are base 2 logarithms, in the plane.
#include "solve/steps/find/refine.h"

#include "solve/steps/cost.h"
#include "solve/steps/find/jacobian.h"

enum { GUARD_BITS = 48, FIRST_SLOPE_BITS = 22, MOST_IDLE_PASSES = 4, QUIET_STEPS = 63 };

typedef struct {
    const Patches *patches;
    int64_t period;
    double straight; // over this length the slope of z changes by its own size
    double skew;     // what solving for c loses
    double goal, error;
    Point *c, z;
    Jacobian slope;
    Point last_c, last_z;
    double last_move, last_noise; // infinite before the first pass
    double work_done;
    bool repeats; // the orbit is long, and has not been seen to go without jumps
} Refinement;

// The error after a pass that has an exact slope, but no less than is wanted.
static double aim_from(const Refinement *refinement, double error) {
    return MAX(error + MIN(error - refinement->straight, -GUARD_BITS), refinement->goal - 4);
}

static double pass_work(double aim) {
    return step_nanoseconds((long)(GUARD_BITS - MIN(aim, 0)));
}

static double work_to_goal(const Refinement *refinement) {
    double work = 0, error = refinement->error;
    while (error > refinement->goal) {
        double aim = aim_from(refinement, error);
        work += pass_work(aim);
        error = formula_folds(&refinement->patches->formula) || aim < refinement->goal ? aim : 0.6 * aim + 0.4 * error;
    }
    return work;
}

// Gets z so nearly that c is right to `noise`. An error in z counts for less as the derivative grows.
static bool follow_period(Refinement *refinement, double noise, Jacobian *jacobian) {
    const Formula *formula = &refinement->patches->formula;
    long most = (long)(GUARD_BITS + 2 * refinement->skew - MIN(noise, 0));
    double work = pass_work(noise), all_work = refinement->work_done + MAX(work_to_goal(refinement), work);
    Point *z = &refinement->z;
    Stepper stepper;
    OrbitRequest request = patches_request(refinement->patches, refinement->c);
    stepper_init(&stepper, &request, most);
    WideComplex change = WIDE_COMPLEX_ZERO;
    int64_t step = 0;
    for (int phase = 0; step < refinement->period && stepper.re.exponent < 8; phase = phase_after(formula, phase)) {
        if (jacobian) jacobian_step(jacobian, formula->steps[phase], &stepper);
        change = change_after_step(formula->steps[phase], wide_complex(stepper.re, stepper.im), change);
        change = wide_complex_add(change, WIDE_COMPLEX_ONE);
        stepper_step(&stepper, (long)CLAMP(most - change.exponent, GUARD_BITS, most));
        if (++step & QUIET_STEPS) continue;
        if (task_cancelled(refinement->patches->task)) break;
        double done = refinement->work_done + work * (double)step / (double)refinement->period;
        task_report(refinement->patches->task, "nucleus", done / all_work);
    }
    point_set_bits(z, most + GUARD_BITS);
    stepper_get(&stepper, z);
    stepper_clear(&stepper);
    refinement->work_done += work;
    return step == refinement->period;
}

// The same by a reference orbit, whose progress is that of this pass alone.
static bool follow_long_period(Refinement *refinement, double noise) {
    OrbitRequest request = patches_request(refinement->patches, refinement->c);
    request.pixel = wide_exp2(noise + ORBIT_GUARD_BITS - GUARD_BITS);
    request.view_radius = wide_exp2(noise - 2 * ORBIT_GUARD_BITS); // so that no nucleus ends it sooner
    request.limit = refinement->period;
    OrbitSummary summary;
    Error error;
    point_init(&summary.z);
    bool followed =
        orbit_summarise(&request, &summary, refinement->patches->task, &error) && summary.steps == refinement->period;
    point_swap(&refinement->z, &summary.z);
    point_clear(&summary.z);
    refinement->repeats = followed && summary.jumps;
    return followed;
}

// These two leave z and the slope at c, and give the slope's relative error.
static bool secant_pass(Refinement *refinement, double noise, double *slope_error) {
    if (!(refinement->repeats && follow_long_period(refinement, noise)) && !follow_period(refinement, noise, NULL))
        return false;
    *slope_error = -FIRST_SLOPE_BITS;
    double secant_error =
        MAX(refinement->last_move - refinement->straight, refinement->last_noise - refinement->last_move);
    if (secant_error < *slope_error || (isfinite(refinement->last_move) && secant_error < -8)) {
        jacobian_from_secant(&refinement->slope, (long)(GUARD_BITS - secant_error), &refinement->last_c,
                             &refinement->last_z, refinement->c, &refinement->z);
        *slope_error = secant_error;
    }
    point_copy(&refinement->last_c, refinement->c);
    point_copy(&refinement->last_z, &refinement->z);
    return true;
}

static bool newton_pass(Refinement *refinement, double noise, double *slope_error) {
    *slope_error = MIN(noise - refinement->error, -FIRST_SLOPE_BITS);
    jacobian_restart(&refinement->slope, (long)(GUARD_BITS + 2 * refinement->skew - *slope_error));
    return follow_period(refinement, noise, &refinement->slope);
}

static bool run_passes(Refinement *refinement) {
    for (int idle = 0; idle < MOST_IDLE_PASSES;) {
        double noise = aim_from(refinement, refinement->error), slope_error = 0;
        Wide length;
        if (!(formula_folds(&refinement->patches->formula) ? newton_pass : secant_pass)(refinement, noise,
                                                                                        &slope_error) ||
            !jacobian_correct(&refinement->slope, &refinement->z, refinement->c, &length))
            return false;
        double move = MAX(wide_log2(length), noise);
        refinement->error = MAX(move + MAX(slope_error, move - refinement->straight), noise) + 1;
        if (refinement->error <= refinement->goal) return true;
        idle += move > refinement->last_move - 1;
        refinement->last_move = move;
        refinement->last_noise = noise;
    }
    return false;
}

bool refine_nucleus(const Patches *patches, const Nucleus *nucleus, Wide tolerance, Point *c) {
    const WideComplex sides[2] = {patches_vector(patches, nucleus->patch.sides[0]),
                                  patches_vector(patches, nucleus->patch.sides[1])};
    double length = (double)MAX(sides[0].exponent, sides[1].exponent);
    double skew = log2(sides_skew(sides, NULL) * sides_skew(nucleus->image.sides, NULL));
    Refinement refinement = {.patches = patches,
                             .period = nucleus->image.step,
                             .straight = MIN(length - wide_log2(image_curvature(&nucleus->image)) - skew, 0),
                             .skew = skew,
                             .goal = wide_log2(tolerance),
                             .error = length - 20,
                             .c = c,
                             .repeats = nucleus->image.step >= LONG_PERIOD,
                             .last_move = INFINITY,
                             .last_noise = INFINITY};
    patches_point(patches, nucleus->patch.centre, c);
    point_refine(c, (long)(GUARD_BITS - MIN(refinement.goal, 0)));
    point_init(&refinement.z);
    point_init(&refinement.last_c);
    point_init(&refinement.last_z);
    jacobian_init(&refinement.slope, wide_complex_mul(nucleus->image.sides[0], wide_complex_inverse(sides[0])));
    bool converged = run_passes(&refinement);
    jacobian_clear(&refinement.slope);
    point_clear(&refinement.z);
    point_clear(&refinement.last_c);
    point_clear(&refinement.last_z);
    return converged;
}
