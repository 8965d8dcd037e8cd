#include "support/landmarks.h"

#include <complex.h>

#include "bignum/precise.h"

enum { GUARD_BITS = 128, LONGEST_PERIOD = 4000 };

static void orbit_begin(Precise *orbit, const Location *view, const Point *point, WideComplex shift, long bits) {
    Point zero, shifted;
    point_init(&zero);
    point_init(&shifted);
    point_copy(&shifted, point);
    point_refine(&shifted, bits);
    point_add(&shifted, shift);
    precise_init(orbit, view->formula, view->julia ? &shifted : &zero, view->julia ? &view->julia_c : &shifted, bits);
    point_clear(&zero);
    point_clear(&shifted);
}

// False if the orbit leaves for infinity on the way.
static bool orbit_advance(Precise *orbit, int64_t steps) {
    for (int64_t step = 0; step < steps; step++) {
        precise_step(orbit);
        if (precise_rounded(&orbit->z).exponent > 20) return false;
    }
    return true;
}

typedef struct {
    const Location *view;
    int64_t early, late;
    long bits;
} Equation;

// z_late - z_early
static bool residual(const Equation *equation, const Point *point, WideComplex shift, Point *rest) {
    Precise orbit;
    orbit_begin(&orbit, equation->view, point, shift, equation->bits);
    bool bounded = orbit_advance(&orbit, equation->early);
    point_copy(rest, &orbit.z);
    bounded = bounded && orbit_advance(&orbit, equation->late - equation->early);
    mpfr_sub(rest->re, orbit.z.re, rest->re, MPFR_RNDN);
    mpfr_sub(rest->im, orbit.z.im, rest->im, MPFR_RNDN);
    precise_clear(&orbit);
    return bounded;
}

static Wide cross(WideComplex a, WideComplex b) {
    return wide_scaled(a.re * b.im - a.im * b.re, a.exponent + b.exponent);
}

// Folds make the map real and not complex, so the Jacobian has two columns. They are finite differences.
static bool newton(const Equation *equation, Point *point, Wide range, Point *rest, Point *beside) {
    enum { FRESH_JACOBIANS = 14, BITS_A_LATER_STEP = 20 };
    Wide zero = wide_from(0), h = wide_scaled(1, range.exponent - 56);
    WideComplex columns[2];
    for (int turn = 0; turn < FRESH_JACOBIANS + equation->bits / BITS_A_LATER_STEP; turn++) {
        if (!residual(equation, point, WIDE_COMPLEX_ZERO, rest)) return false;
        for (int i = 0; i < 2 && turn < FRESH_JACOBIANS; i++) {
            if (!residual(equation, point, wide_complex(i ? zero : h, i ? h : zero), beside)) return false;
            columns[i] = point_difference(beside, rest);
        }
        Wide area = cross(columns[0], columns[1]);
        if (area.mantissa == 0) return false;
        WideComplex value = precise_rounded(rest);
        Wide scale = wide_div(h, area);
        WideComplex move =
            wide_complex(wide_mul(cross(columns[1], value), scale), wide_mul(cross(value, columns[0]), scale));
        if (move.exponent > range.exponent + 3) return false;
        point_add(point, move);
        if (move.exponent < GUARD_BITS / 2 - equation->bits) return true;
    }
    return false;
}

static bool solve(const Equation *equation, Point *point, Wide range) {
    Point trial, rest, beside;
    point_init(&trial);
    point_init(&rest);
    point_init(&beside);
    point_copy(&trial, point);
    point_refine(&trial, equation->bits);
    bool solved = newton(equation, &trial, range, &rest, &beside);
    if (solved) point_swap(point, &trial);
    point_clear(&trial);
    point_clear(&rest);
    point_clear(&beside);
    return solved;
}

bool settle_on_cycle(Location *view, int64_t early, int64_t late, Wide range, long bits) {
    point_refine(&view->julia_c, view->julia ? bits + GUARD_BITS : 0);
    return solve(&(Equation){view, early, late, bits + GUARD_BITS}, &view->centre, range);
}

static int short_count(const Location *view, WideComplex shift, long bits) {
    enum { LONGEST = 24 };
    Precise orbit;
    orbit_begin(&orbit, view, &view->centre, shift, bits + GUARD_BITS);
    int count = 0;
    do precise_step(&orbit);
    while (++count < LONGEST && precise_excess(&orbit.z, view->escape_radius).mantissa <= 0);
    precise_clear(&orbit);
    return count;
}

void settle_on_band_edge(Location *view, WideComplex away, long bits) {
    point_refine(&view->centre, bits + GUARD_BITS);
    for (int count = short_count(view, WIDE_COMPLEX_ZERO, bits); --away.exponent > -bits;)
        if (short_count(view, away, bits) == count) point_add(&view->centre, away);
}

void copy_init(Copy *copy) {
    *copy = (Copy){.unit = WIDE_COMPLEX_ONE, .julia_size = wide_from(1), .period = 1};
    point_init(&copy->nucleus);
}

// The period past `shortest` whose nucleus seems nearest, and how fast that z changes with c.
static int64_t nearest_period(const Location *view, Wide range, int64_t shortest, long bits, Wide *slope) {
    Wide h = wide_scaled(1, range.exponent - 40), nearest = wide_times(range, 8);
    Precise orbit, beside;
    orbit_begin(&orbit, view, &view->centre, WIDE_COMPLEX_ZERO, bits);
    orbit_begin(&beside, view, &view->centre, wide_complex(h, wide_from(0)), bits);
    int64_t period = 0;
    for (int64_t step = 1; step <= LONGEST_PERIOD && nearest.exponent > range.exponent - 3; step++) {
        if (!orbit_advance(&orbit, 1) || !orbit_advance(&beside, 1)) break;
        Wide change = wide_div(wide_complex_abs(point_difference(&beside.z, &orbit.z)), h);
        Wide size = wide_complex_abs(precise_rounded(&orbit.z));
        if (step <= shortest || step % view->formula.count || size.exponent > 0) continue;
        if (!wide_less(size, wide_mul(nearest, change))) continue;
        nearest = wide_div(size, change);
        period = step;
        *slope = change;
    }
    precise_clear(&orbit);
    precise_clear(&beside);
    return period;
}

// In the copy's own terms z_P is c' and z_2P is c'^p + c', so their ratio a little way from the nucleus gives c' there.
static bool measure(const Location *view, Wide slope, long bits, Copy *copy) {
    int power = view->formula.steps[0].power;
    Wide way = wide_exp2(-wide_log2(slope) * power / (power - 1) - 4);
    Precise orbit;
    Point first;
    point_init(&first);
    orbit_begin(&orbit, view, &copy->nucleus, wide_complex(way, wide_from(0)), bits);
    bool measured = orbit_advance(&orbit, copy->period);
    point_copy(&first, &orbit.z);
    WideComplex z = precise_rounded(&first);
    measured = measured && z.exponent > -bits && orbit_advance(&orbit, copy->period);
    WideComplex ratio =
        measured ? wide_complex_mul(point_difference(&orbit.z, &first), wide_complex_inverse(z)) : WIDE_COMPLEX_ZERO;
    precise_clear(&orbit);
    point_clear(&first);
    if (ratio.exponent < -200 || ratio.exponent > 200) return false;
    double complex inverse = cpow((ratio.re + ratio.im * I) * power_of_two(ratio.exponent), -1.0 / (power - 1));
    copy->unit = wide_complex_scaled(creal(inverse) * way.mantissa, cimag(inverse) * way.mantissa, way.exponent);
    copy->julia_size = wide_times(wide_complex_abs(z), cabs(inverse));
    return true;
}

bool copy_find(const Location *view, Wide range, Copy *copy) {
    long bits = 2 * (GUARD_BITS - MIN(range.exponent, 0));
    Wide slope;
    Copy found;
    copy_init(&found);
    point_copy(&found.nucleus, &view->centre);
    found.period = nearest_period(view, range, copy->period, bits, &slope);
    bool good = found.period && solve(&(Equation){view, 0, found.period, bits}, &found.nucleus, range) &&
                measure(view, slope, bits, &found) && found.unit.exponent <= range.exponent;
    point_clear(good ? &copy->nucleus : &found.nucleus);
    if (good) *copy = found;
    return good;
}

double complex main_component(int power, double complex multiplier) {
    double complex z = cpow(multiplier / power, 1.0 / (power - 1));
    return z - z * multiplier / power;
}
