#include "deep/nucleus.h"

#include "deep/derivative.h"
#include "deep/jacobian.h"
#include "deep/stepper.h"

enum {
    MOST_SLOW_STEPS = 40,
    ESCAPED_SIZE = 8,
    ROUGH_BITS = 24, // below the range
    MOST_RANGES = 16,
    CONVERGED_BITS = 56, // below the size
    GUARD_BITS = 128,
    // Derivatives in doubles gain some 40 bits a step, but the steps are so cheap that this wins for short numbers.
    FULL_DERIVATIVE_BITS = 10000,
};

// Derivatives of z by c and by the z of step 1, as far as doubles' digits tell them.
typedef struct {
    WideComplex by_re, by_im, by_z;
    WideComplex by_c_c, by_c_z; // for z^2 + c only
} Derivatives;

static WideComplex doubled_sum(WideComplex a, WideComplex b, WideComplex c, WideComplex d) {
    WideComplex sum = wide_complex_add(wide_complex_mul(a, b), wide_complex_mul(c, d));
    return (WideComplex){sum.re, sum.im, sum.exponent + 1};
}

static void step_derivatives(FormulaStep step, WideComplex z, Derivatives *d) {
    *d = (Derivatives){wide_complex_add(change_after_step(step, z, d->by_re), WIDE_COMPLEX_ONE),
                       wide_complex_add(change_after_step(step, z, d->by_im), WIDE_COMPLEX_I),
                       change_after_step(step, z, d->by_z), doubled_sum(z, d->by_c_c, d->by_re, d->by_re),
                       doubled_sum(z, d->by_c_z, d->by_re, d->by_z)};
}

static Wide cross(WideComplex a, WideComplex b) {
    return wide_scaled(a.re * b.im - a.im * b.re, a.exponent + b.exponent);
}

// The second-order term of the component's shape is near 0 for a cardioid and near 1 for a disc.
static bool is_disc(const Derivatives *d) {
    WideComplex over_c = wide_complex_inverse(d->by_re), over_z = wide_complex_inverse(d->by_z);
    WideComplex half_c_c = {d->by_c_c.re, d->by_c_c.im, d->by_c_c.exponent - 1};
    WideComplex sum = wide_complex_add(wide_complex_mul(half_c_c, over_c), wide_complex_mul(d->by_c_z, over_z));
    return wide_to_double(wide_re(wide_complex_mul(sum, wide_complex_mul(over_c, over_z)))) < -0.5;
}

static Nucleus describe(Formula formula, int64_t period, const Derivatives *d) {
    double log2_size =
        -wide_log2(cross(d->by_re, d->by_im)) / 2 - wide_log2(wide_complex_abs(d->by_z)) / (formula.steps[0].power - 1);
    return (Nucleus){period, wide_exp2(log2_size), formula_is_classic(&formula) && is_disc(d)};
}

// Whether c is, to within a sliver of the size, the nucleus for the steps so far.
static bool already_periodic(Formula formula, WideComplex z, const Derivatives *d) {
    int64_t w_size = z.exponent + d->by_z.exponent / (formula.steps[0].power - 1);
    return w_size < -CONVERGED_BITS / 2;
}

// One step of Newton's method: the orbit for a period, and then the correction of c.
typedef struct {
    Formula formula;
    long bits;
    Stepper stepper;
    Derivatives derivatives;
    Jacobian *jacobian; // optional
    Point z;            // for the jacobian
} Trial;

static const Point *present_z(Trial *trial) {
    stepper_get(&trial->stepper, &trial->z);
    return &trial->z;
}

// Runs the orbit for the period, or for a divisor of it that turns out to be the true one.
static bool run_period(Trial *trial, Nucleus *nucleus, const Task *task) {
    Derivatives *d = &trial->derivatives;
    *d = (Derivatives){WIDE_COMPLEX_ONE, WIDE_COMPLEX_I, WIDE_COMPLEX_ONE, WIDE_COMPLEX_ZERO, WIDE_COMPLEX_ZERO};
    long spare_bits = 0;
    for (int64_t step = 1; !task_cancelled(task); step++) {
        if (trial->jacobian) jacobian_step(trial->jacobian, present_z(trial));
        stepper_step(&trial->stepper, MAX(trial->bits - spare_bits, GUARD_BITS));
        WideComplex z = wide_complex(trial->stepper.re, trial->stepper.im);
        if (step == nucleus->period || (already_periodic(trial->formula, z, d) && nucleus->period % step == 0)) {
            *nucleus = describe(trial->formula, step, d);
            return true;
        }
        if (z.exponent > ESCAPED_SIZE || z.exponent == WIDE_ZERO_EXPONENT) break;
        step_derivatives(trial->formula.steps[phase_at(&trial->formula, step)], z, d);
        // An error in z counts for less as the derivative grows.
        if (!trial->jacobian) spare_bits = MAX(MIN(d->by_re.exponent, d->by_im.exponent), 0);
    }
    return false;
}

static bool correct(Trial *trial, Point *c, Wide *length) {
    if (trial->jacobian) return jacobian_correct(trial->jacobian, present_z(trial), c, length);
    const Derivatives *d = &trial->derivatives;
    WideComplex z = wide_complex(trial->stepper.re, trial->stepper.im);
    Wide determinant = cross(d->by_re, d->by_im);
    if (determinant.mantissa == 0) return false;
    WideComplex move =
        wide_complex(wide_div(cross(d->by_im, z), determinant), wide_div(cross(z, d->by_re), determinant));
    point_add(c, move);
    *length = wide_complex_abs(move);
    return true;
}

static bool newton_step(Formula formula, long bits, Point *c, Nucleus *nucleus, Wide *move, const Task *task) {
    Point zero;
    Jacobian jacobian;
    Trial trial = {.formula = formula, .bits = bits, .jacobian = bits > FULL_DERIVATIVE_BITS ? &jacobian : NULL};
    point_init(&zero);
    mpfr_inits2(bits, trial.z.re, trial.z.im, (mpfr_ptr)NULL);
    point_refine(c, bits);
    jacobian_init(&jacobian, formula, bits);
    stepper_init(&trial.stepper,
                 &(OrbitRequest){.formula = formula, .start = &zero, .c = c, .kernels = kernels_for(isa_best())}, bits);
    bool moved = run_period(&trial, nucleus, task) && correct(&trial, c, move);
    stepper_clear(&trial.stepper);
    jacobian_clear(&jacobian);
    point_clear(&trial.z);
    point_clear(&zero);
    return moved;
}

bool nucleus_refine(Formula formula, int64_t period, Wide range, NucleusAim aim, Point *c, Nucleus *nucleus,
                    Task *task) {
    long bits = GUARD_BITS - MIN(range.exponent, 0), most_bits = bits * 4 * formula_highest_power(&formula), right = 0;
    *nucleus = (Nucleus){.period = period};
    for (int slow_steps = 0; slow_steps < MOST_SLOW_STEPS;) {
        Wide move = range;
        bool moved = newton_step(formula, bits, c, nucleus, &move, task);

        if (!moved || wide_less(wide_times(range, MOST_RANGES), move)) break;
        int64_t goal = nucleus->size.exponent - CONVERGED_BITS;
        if (move.exponent < goal && bits >= -goal + CONVERGED_BITS) return true;
        if (aim == NUCLEUS_ROUGHLY && move.exponent < range.exponent - ROUGH_BITS) {
            nucleus->is_bulb &= move.exponent < nucleus->size.exponent - 8;
            return true;
        }
        long now_right = MIN(range.exponent - move.exponent, most_bits); // bits below the range
        slow_steps += now_right < right + 8;
        right = MAX(right, now_right);
        task_report(task, "nucleus", CLAMP((double)right / (double)MAX(range.exponent - goal, 1), 0, 1));
        long next_right = bits > FULL_DERIVATIVE_BITS ? 4 * right : right + 64;
        bits = CLAMP(GUARD_BITS + MIN(-goal, next_right - range.exponent), bits, most_bits);
    }
    return false;
}
