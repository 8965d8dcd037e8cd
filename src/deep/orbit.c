#include "deep/orbit.h"

#include "deep/derivative.h"
#include "deep/orbit_builder.h"
#include "deep/stepper.h"

// Past this size Z counts as gone, whatever the escape radius: plain doubles finish such orbits.
enum { LARGEST_Z_SIZE = 32 };
// A multiplier this far below the deepest dip comes only from an attracting cycle.
enum { ATTRACTED_BITS = 128 };

typedef struct {
    WideComplex changes[2];        // of Z, for unit steps across the view; the second only if the formula folds
    Wide multiplier;               // |dZ/dZ_1|^2, or from Z_0 if that is not 0
    int64_t deepest;               // the least size of any Z
    int64_t widest, widest_before; // the largest size of a change so far, and at the last power of two
    double progress;
} Sensitivity;

static Wide norm_of(WideComplex z) {
    return wide_scaled(z.re * z.re + z.im * z.im, 2 * z.exponent);
}

static WideComplex larger_change(const Sensitivity *sensitivity) {
    return sensitivity->changes[sensitivity->changes[1].exponent > sensitivity->changes[0].exponent];
}

static Sensitivity sensitivity_at_start(const OrbitRequest *request) {
    return (Sensitivity){{request->kind == ORBIT_OF_Z ? WIDE_COMPLEX_ONE : WIDE_COMPLEX_ZERO, WIDE_COMPLEX_ZERO},
                         .multiplier = wide_from(1)};
}

static void step_sensitivity(const OrbitRequest *request, Sensitivity *sensitivity, Conformal map, bool skews,
                             WideComplex z, int64_t step) {
    WideComplex *changes = sensitivity->changes;
    changes[0] = conformal_apply(map, changes[0]);
    if (request->kind == ORBIT_OF_C) changes[0] = wide_complex_add(changes[0], WIDE_COMPLEX_ONE);
    if (skews) changes[1] = wide_complex_add(conformal_apply(map, changes[1]), WIDE_COMPLEX_I);
    // Samples a pixel from 0 land a pixel^p from c.
    if (request->kind == ORBIT_OF_CRITICAL && step == 0)
        changes[0] = (WideComplex){0.5, 0, MIN(request->pixel.exponent, 0) * (request->formula.steps[0].power - 1)};
    sensitivity->widest = MAX(sensitivity->widest, larger_change(sensitivity).exponent);
    if (step == 0 && request->kind != ORBIT_OF_Z) return;
    sensitivity->multiplier = wide_mul(sensitivity->multiplier, norm_of(map.factor));
    sensitivity->deepest = MIN(sensitivity->deepest, z.exponent);
}

static long most_bits(const OrbitRequest *request) {
    int power = request->kind == ORBIT_OF_C ? 1 : formula_highest_power(&request->formula);
    return ORBIT_GUARD_BITS - MIN(request->pixel.exponent, 0) * power;
}

// An error in Z counts as a shift of the view by that error over the change. So as the view's image grows, Z needs
// fewer digits, and after each dip more again.
static long bits_needed(const OrbitRequest *request, const Sensitivity *sensitivity, long most) {
    return CLAMP(ORBIT_GUARD_BITS - request->pixel.exponent - larger_change(sensitivity).exponent, ORBIT_GUARD_BITS,
                 most);
}

static bool nucleus_in_view(const OrbitRequest *request, const Sensitivity *sensitivity, WideComplex z) {
    WideComplex change = larger_change(sensitivity);
    if (z.exponent > change.exponent + request->view_radius.exponent + 1) return false;
    return !wide_less(wide_mul(wide_complex_abs(change), request->view_radius), wide_complex_abs(z));
}

static bool attracted(const Sensitivity *sensitivity, int power, WideComplex z) {
    int64_t next = sensitivity->multiplier.exponent / 2 + (power - 1) * z.exponent;
    return next < (power - 1) * MIN(sensitivity->deepest, z.exponent) - ATTRACTED_BITS;
}

// A Z that has only just escaped still guides the samples beside it that have not.
static bool is_clear_of(WideComplex z, double radius) {
    return wide_to_double(wide_complex_abs(z)) > ORBIT_OVERRUN * radius;
}

static bool out_of_patience(const OrbitRequest *request, Sensitivity *sensitivity, int64_t step) {
    enum { LEAST_GROWTH_BITS = 8 };
    if (step & (step - 1)) return false;
    int64_t growth = sensitivity->widest - sensitivity->widest_before;
    sensitivity->widest_before = sensitivity->widest;
    return request->patience && step >= request->patience && growth < LEAST_GROWTH_BITS;
}

static bool orbit_ends(const OrbitRequest *request, Sensitivity *sensitivity, int highest_power, WideComplex z,
                       int64_t step, OrbitEnd *end) {
    if (z.exponent > LARGEST_Z_SIZE || (step > 0 && z.exponent > 1 && is_clear_of(z, request->radius)))
        *end = ORBIT_END_ESCAPE;
    else if ((step > 0 || request->kind == ORBIT_OF_Z) && nucleus_in_view(request, sensitivity, z))
        *end = ORBIT_END_NUCLEUS;
    else if (request->stop_if_attracted && attracted(sensitivity, highest_power, z))
        *end = ORBIT_END_ATTRACTED;
    else
        *end = ORBIT_END_LIMIT;
    return *end != ORBIT_END_LIMIT || step == request->limit || out_of_patience(request, sensitivity, step);
}

// A part of the power that cancels is taken from all the digits of Z.
static OrbitPoint present_point(Stepper *stepper, FormulaStep step, long bits) {
    enum { CANCELLING_BITS = 12 };
    OrbitPoint at = {.z = {stepper->re, stepper->im}};
    if (!(step.after & FOLD_ABS)) return at;
    WideComplex power = step_power(step, parts_joined(at.z));
    at.power = (WideParts){wide_re(power), wide_im(power)};
    if (MIN(at.power.re.exponent, at.power.im.exponent) > power.exponent - CANCELLING_BITS) return at;
    Point z;
    point_init(&z);
    point_refine(&z, bits);
    stepper_get(stepper, &z);
    at.power = precise_power(step, &z);
    point_clear(&z);
    return at;
}

static Wide excess_of(Stepper *stepper, WideComplex z, double radius, int64_t step) {
    enum { GRAZING_BITS = 16 };
    if (step == 0) return wide_scaled(-1, 1000); // nothing escapes at step 0
    Wide circle = wide_times(wide_from(radius), radius), excess = wide_sub(norm_of(z), circle);
    return excess.exponent < circle.exponent - GRAZING_BITS ? stepper_excess(stepper, radius) : excess;
}

// The orbit ends at the limit or when the view's image has grown to about 1, whichever comes first.
static bool report_progress(const OrbitRequest *request, Sensitivity *sensitivity, int64_t step, Task *task,
                            Error *error) {
    double grown = (double)larger_change(sensitivity).exponent / (double)MAX(-request->view_radius.exponent, 1);
    double share = MAX((double)step / (double)request->limit, MIN(grown, 1));
    sensitivity->progress = MAX(sensitivity->progress, share);
    task_report(task, "reference orbit", sensitivity->progress);
    return task_may_continue(task, error);
}

static bool follow(const OrbitRequest *request, Stepper *stepper, OrbitBuilder *builder, Task *task, Error *error) {
    Sensitivity sensitivity = sensitivity_at_start(request);
    long most = most_bits(request);
    int64_t quiet_steps = most < 1 << 14 ? 255 : 0;
    bool skews = request->kind == ORBIT_OF_C && formula_folds(&request->formula);
    int highest_power = formula_highest_power(&request->formula);
    for (int64_t step = 0;; step++) {
        FormulaStep next = request->formula.steps[builder->phase];
        OrbitPoint at = present_point(stepper, next, most);
        WideComplex z = parts_joined(at.z);
        OrbitEnd end;
        bool ends = orbit_ends(request, &sensitivity, highest_power, z, step, &end);
        if ((ends || !orbit_extend_leg(builder, &at)) &&
            !orbit_add_station(builder, &at, excess_of(stepper, z, request->radius, step), error))
            return false;
        if (ends) {
            orbit_finish(builder, end);
            return true;
        }
        if ((step & quiet_steps) == 0 && !report_progress(request, &sensitivity, step, task, error)) return false;
        step_sensitivity(request, &sensitivity, step_derivative_at(next, &at), skews, z, step);
        stepper_step(stepper, bits_needed(request, &sensitivity, most));
    }
}

bool orbit_compute(const OrbitRequest *request, ReferenceOrbit *orbit, Task *task, Error *error) {
    OrbitBuilder builder;
    Stepper stepper;
    bool real = mpfr_zero_p(request->start->im) && mpfr_zero_p(request->c->im);
    *orbit = (ReferenceOrbit){request->formula, .slack = request->slack,
                              .on_axis = real && formula_is_all(&request->formula, FORMULA_BURNING_SHIP)};
    orbit_builder_init(&builder, orbit, request->radius);
    stepper_init(&stepper, request, most_bits(request));
    bool done = follow(request, &stepper, &builder, task, error);
    stepper_clear(&stepper);
    orbit_builder_clear(&builder);
    if (!done) orbit_clear(orbit);
    return done;
}
