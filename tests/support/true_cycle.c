#include "support/true_cycle.h"

#include <complex.h>

static double complex slope_along(const Precise *orbit, int64_t period, WideComplex nudge, long bits) {
    Precise ends[2];
    for (int i = 0; i < 2; i++) {
        precise_init(&ends[i], orbit->formula, &orbit->z, &orbit->c, bits);
        if (i) point_add(&ends[i].z, nudge);
        for (int64_t step = 0; step < period; step++) precise_step(&ends[i]);
    }
    WideComplex moved = point_difference(&ends[1].z, &ends[0].z);
    for (int i = 0; i < 2; i++) precise_clear(&ends[i]);
    return (moved.re + I * moved.im) * power_of_two(moved.exponent - nudge.exponent + 1);
}

// The formula's steps are all conformal or mirror, and so is their product.
static double complex multiplier_at(const Precise *orbit, int64_t period, long bits) {
    double complex by_one = slope_along(orbit, period, wide_complex_scaled(1, 0, -bits / 2), bits);
    double complex by_i = slope_along(orbit, period, wide_complex_scaled(0, 1, -bits / 2), bits);
    return cimag(conj(by_one) * by_i) < 0 ? cabs(by_one) : creal(by_one) + I * fabs(cimag(by_one));
}

// By Brent's method. 0 if the orbit has not come back to within 2^-bits by the limit. It may do so after a multiple of
// its period first, so the search is made once more from there, less strictly.
static int64_t settle(Precise *orbit, int64_t limit, long bits) {
    enum { LENIENT_BITS = 16 };
    Point mark;
    point_init(&mark);
    point_copy(&mark, &orbit->z);
    int64_t period = 0;
    for (int64_t step = 1, marked = 0, closed = 0; step <= limit && !period; step++) {
        precise_step(orbit);
        if (precise_rounded(&orbit->z).exponent > 4) break;
        if (orbit->phase) continue;
        bool closes = point_difference(&orbit->z, &mark).exponent < closed * LENIENT_BITS - bits;
        if (closes && closed) period = step - marked;
        closed |= closes;
        if (!closes && (closed || step < 2 * marked)) continue;
        point_copy(&mark, &orbit->z);
        marked = step;
    }
    point_clear(&mark);
    return period;
}

typedef struct {
    int64_t period; // 0 if it has none that attracts
    double complex multiplier;
} TrueCycle;

static TrueCycle true_cycle(const Location *view, Position at) {
    enum { MOST_STEPS = 100000 };
    long closed_bits = view_precision(view) * formula_highest_power(&view->formula), bits = 3 * closed_bits;
    Precise orbit;
    start_true_orbit(&orbit, view, at, bits);
    int64_t period = settle(&orbit, MIN(view->iterations, MOST_STEPS), closed_bits);
    double complex multiplier = period ? multiplier_at(&orbit, period, bits) : 1;
    precise_clear(&orbit);
    return (TrueCycle){cabs(multiplier) < 1 ? period : 0, multiplier};
}

// On the line of a fold, a real multiplier has no definite sign.
static double multipliers_apart(const Formula *formula, double complex a, double complex b) {
    return formula_folds(formula) ? MIN(cabs(a - b), cabs(a + b)) : cabs(a - b);
}

static void judge_pixel(const Location *view, const Field *field, int x, int y, CycleVerdict *verdict) {
    const double spread = 0x1p-8, rounding = 1e-3;
    Position at = {(x + 0.5) * field->stride, (y + 0.5) * field->stride};
    TrueCycle truth = true_cycle(view, at);
    if (!truth.period) return;
    TrueCycle near = true_cycle(view, (Position){at.x + spread, at.y});
    if (near.period != truth.period) return;
    int pixel = y * field->width + x;
    float period = field->planes[CHANNEL_PERIOD][pixel];
    double complex found =
        field->planes[CHANNEL_MULTIPLIER_RE][pixel] + I * field->planes[CHANNEL_MULTIPLIER_IM][pixel];
    double allowed = rounding + 4 * cabs(near.multiplier - truth.multiplier);
    verdict->judged++;
    verdict->unknown += period == 0;
    verdict->wrong += period != 0 && (period != (float)truth.period ||
                                      multipliers_apart(&view->formula, found, truth.multiplier) > allowed);
}

CycleVerdict judge_cycles(const Location *view, const Field *field, int pixels) {
    CycleVerdict verdict = {0};
    int every = MAX(field_inside(field) / pixels, 1);
    for (int pixel = 0, inside = 0; pixel < field->width * field->height; pixel++)
        if (field->counts[pixel] == COUNT_INSIDE && inside++ % every == every / 2)
            judge_pixel(view, field, pixel % field->width, pixel / field->width, &verdict);
    return verdict;
}
