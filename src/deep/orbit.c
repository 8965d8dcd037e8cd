#include "deep/orbit.h"

#include "deep/derivative.h"
#include "deep/orbit_builder.h"
#include "deep/stepper.h"

// Past this size Z counts as gone, whatever the escape radius: plain doubles finish such orbits.
enum { LARGEST_Z_SIZE = 32 };
// A multiplier this far below the deepest dip comes only from an attracting cycle.
enum { ATTRACTED_BITS = 128 };

typedef struct {
    WideComplex change; // of Z, for a unit step across the view
    Wide multiplier;    // |dZ/dZ_1|^2, or from Z_0 if that is not 0
    int64_t deepest;    // the least size of any Z
    double progress;
} Sensitivity;

static Wide norm_of(WideComplex z) {
    return wide_scaled(z.re * z.re + z.im * z.im, 2 * z.exponent);
}

static Sensitivity sensitivity_at_start(const OrbitRequest *request) {
    return (Sensitivity){request->kind == ORBIT_OF_Z ? WIDE_COMPLEX_ONE : WIDE_COMPLEX_ZERO, wide_from(1), 0, 0};
}

static void step_sensitivity(const OrbitRequest *request, Sensitivity *sensitivity, WideComplex z, int64_t step) {
    Formula formula = request->formula;
    WideComplex multiplier = multiplier_at(formula, z);
    WideComplex change = wide_complex_mul(multiplier, fold_at(formula, z, sensitivity->change));
    if (request->kind == ORBIT_OF_C) change = wide_complex_add(change, WIDE_COMPLEX_ONE);
    // Samples a pixel from 0 land a pixel^p from c.
    if (request->kind == ORBIT_OF_CRITICAL && step == 0)
        change = (WideComplex){0.5, 0, MIN(request->pixel.exponent, 0) * (formula.power - 1)};
    sensitivity->change = change;
    if (step == 0 && request->kind != ORBIT_OF_Z) return;
    sensitivity->multiplier = wide_mul(sensitivity->multiplier, norm_of(multiplier));
    sensitivity->deepest = MIN(sensitivity->deepest, z.exponent);
}

static long most_bits(const OrbitRequest *request) {
    return ORBIT_GUARD_BITS -
           MIN(request->pixel.exponent, 0) * (request->kind == ORBIT_OF_C ? 1 : request->formula.power);
}

// An error in Z counts as a shift of the view by that error over the change. So as the view's image grows, Z needs
// fewer digits, and after each dip more again.
static long bits_needed(const OrbitRequest *request, const Sensitivity *sensitivity, long most) {
    return CLAMP(ORBIT_GUARD_BITS - request->pixel.exponent - sensitivity->change.exponent, ORBIT_GUARD_BITS, most);
}

static bool nucleus_in_view(const OrbitRequest *request, const Sensitivity *sensitivity, WideComplex z) {
    if (z.exponent > sensitivity->change.exponent + request->view_radius.exponent + 1) return false;
    return !wide_less(wide_mul(wide_complex_abs(sensitivity->change), request->view_radius), wide_complex_abs(z));
}

static bool attracted(const OrbitRequest *request, const Sensitivity *sensitivity, WideComplex z) {
    int power = request->formula.power;
    int64_t next = sensitivity->multiplier.exponent / 2 + (power - 1) * z.exponent;
    return next < (power - 1) * MIN(sensitivity->deepest, z.exponent) - ATTRACTED_BITS;
}

// A Z that has only just escaped still guides the samples beside it that have not.
static bool is_clear_of(WideComplex z, double radius) {
    return wide_to_double(wide_complex_abs(z)) > ORBIT_OVERRUN * radius;
}

static bool orbit_ends(const OrbitRequest *request, const Sensitivity *sensitivity, WideComplex z, int64_t step,
                       OrbitEnd *end) {
    if (z.exponent > LARGEST_Z_SIZE || (step > 0 && z.exponent > 1 && is_clear_of(z, request->radius)))
        *end = ORBIT_END_ESCAPE;
    else if ((step > 0 || request->kind == ORBIT_OF_Z) && nucleus_in_view(request, sensitivity, z))
        *end = ORBIT_END_NUCLEUS;
    else if (request->stop_if_attracted && attracted(request, sensitivity, z))
        *end = ORBIT_END_ATTRACTED;
    else
        *end = ORBIT_END_LIMIT;
    return *end != ORBIT_END_LIMIT || step == request->limit;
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
    double grown = (double)sensitivity->change.exponent / (double)MAX(-request->view_radius.exponent, 1);
    double share = MAX((double)step / (double)request->limit, MIN(grown, 1));
    sensitivity->progress = MAX(sensitivity->progress, share);
    task_report(task, "reference orbit", sensitivity->progress);
    return task_may_continue(task, error);
}

static bool follow(const OrbitRequest *request, Stepper *stepper, OrbitBuilder *builder, Task *task, Error *error) {
    Sensitivity sensitivity = sensitivity_at_start(request);
    long most = most_bits(request);
    int64_t quiet_steps = most < 1 << 14 ? 255 : 0;
    for (int64_t step = 0;; step++) {
        Wide re = stepper->re, im = stepper->im;
        WideComplex z = wide_complex(re, im);
        OrbitEnd end;
        bool ends = orbit_ends(request, &sensitivity, z, step, &end);
        if (ends || !orbit_extend_leg(builder, re, im)) {
            Wide excess = excess_of(stepper, z, request->radius, step);
            if (!orbit_add_station(builder, re, im, excess, error)) return false;
            if (ends) return orbit_finish(builder, end, error);
        }
        if ((step & quiet_steps) == 0 && !report_progress(request, &sensitivity, step, task, error)) return false;
        step_sensitivity(request, &sensitivity, z, step);
        stepper_step(stepper, bits_needed(request, &sensitivity, most));
    }
}

bool orbit_compute(const OrbitRequest *request, ReferenceOrbit *orbit, Task *task, Error *error) {
    OrbitBuilder builder;
    Stepper stepper;
    orbit_builder_init(&builder, orbit, request->formula, request->radius);
    orbit->slack = request->slack;
    stepper_init(&stepper, request, most_bits(request));
    bool done = follow(request, &stepper, &builder, task, error);
    stepper_clear(&stepper);
    orbit_builder_clear(&builder);
    if (!done) orbit_clear(orbit);
    return done;
}
