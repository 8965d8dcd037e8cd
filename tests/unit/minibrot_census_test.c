// Compares the search with a census of the view's nuclei, made in plain doubles and by other means: Newton's method
// from a grid for every period, and a count of each component's cusps.
#include <complex.h>
#include <stdlib.h>

#include "solve/steps/find/minibrot.h"
#include "support/fields.h"

// glibc has it for GCC alone, and mingw-w64 not at all.
#ifndef CMPLX
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))
#endif

enum { WIDTH = 64, HEIGHT = 36, GRID = 20, LONGEST = 48, USUAL_VIEWS = 400 };

typedef double complex Number;

typedef struct {
    Number z, by_z, by_c, by_z_z, by_z_c;
} Cycle;

static Number times(Number a, Number b) {
    return CMPLX(creal(a) * creal(b) - cimag(a) * cimag(b), creal(a) * cimag(b) + cimag(a) * creal(b));
}

static double norm(Number z) {
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static Cycle iterate(int power, Number z, Number c, int64_t steps) {
    Cycle at = {z, 1, 0, 0, 0};
    for (int64_t step = 0; step < steps && norm(at.z) < 1e6; step++) {
        Number lower = 1;
        for (int i = 2; i < power; i++) lower = times(lower, at.z);
        Number bend = times(lower, at.by_z) * (power * (power - 1)), slope = times(lower, at.z) * power;
        at = (Cycle){times(slope, at.z) / power + c, times(slope, at.by_z), times(slope, at.by_c) + 1,
                     times(slope, at.by_z_z) + times(bend, at.by_z), times(slope, at.by_z_c) + times(bend, at.by_c)};
    }
    return at;
}

static bool is_nucleus(int power, Number c, int64_t period) {
    Cycle end = iterate(power, 0, c, period);
    return cabs(end.z) < 1e-13 * cabs(end.by_c) && norm(end.z) < 1e-4;
}

static bool has_least_period(int power, Number c, int64_t period) {
    for (int64_t shorter = 1; shorter < period; shorter++)
        if (period % shorter == 0 && is_nucleus(power, c, shorter)) return false;
    return is_nucleus(power, c, period);
}

// Moves (z, c) to the cycle with that multiplier.
static void move_to_multiplier(int power, int64_t period, Number *z, Number *c, double multiplier) {
    for (int turn = 0; turn < 8; turn++) {
        Cycle end = iterate(power, *z, *c, period);
        Number miss = end.z - *z, excess = end.by_z - multiplier;
        Number determinant = (end.by_z - 1) * end.by_z_c - end.by_c * end.by_z_z;
        *z -= (miss * end.by_z_c - end.by_c * excess) / determinant;
        *c -= ((end.by_z - 1) * excess - end.by_z_z * miss) / determinant;
    }
}

// The multiplier reaches 1 at p - 1 points of the edge. At a cusp, c slows to a halt. A copy has only cusps, and a bulb
// has one smooth point, where it grows. No bulb of these periods is too small for doubles.
static bool is_copy(int power, Number nucleus, int64_t period) {
    Number slope = iterate(power, nucleus, nucleus, period - 1).by_z, by_c = iterate(power, 0, nucleus, period).by_c;
    Number edge = cpow(power * slope, -1.0 / (power - 1));
    if (cabs(edge / by_c) < 1e-11) return true;
    for (int ray = 0; ray < power - 1; ray++) {
        Number z = 0.3 * edge * cexp(2 * M_PI * I * ray / (power - 1)), passed[3];
        Number c = nucleus + (z - slope * cpow(z, power)) / by_c;
        for (int part = 6; part < 20; part++)
            move_to_multiplier(power, period, &z, &c, 0.9 * pow(part / 20.0, power - 1));
        for (int part = 0; part < 3; part++) {
            move_to_multiplier(power, period, &z, &c, 0.9 + 0.04 * part);
            passed[part] = c;
        }
        if (cabs(passed[2] - passed[1]) > 0.75 * cabs(passed[1] - passed[0])) return false;
    }
    return true;
}

static Number centre_of(const Location *view) {
    return CMPLX(mpfr_get_d(view->centre.re, MPFR_RNDN), mpfr_get_d(view->centre.im, MPFR_RNDN));
}

static bool is_in(const Location *view, Number c) {
    Number offset = (c - centre_of(view)) / wide_to_double(view_pixel_size(view));
    return fabs(creal(offset)) <= WIDTH / 2.0 && fabs(cimag(offset)) <= HEIGHT / 2.0;
}

static bool census_has_copy(const Location *view, int period) {
    int power = view->formula.steps[0].power;
    double side = WIDTH * wide_to_double(view_pixel_size(view));
    Number last_bulb = 9;
    for (int row = 0; row < GRID * HEIGHT / WIDTH; row++)
        for (int column = 0; column < GRID; column++) {
            Number c =
                centre_of(view) + side * CMPLX((column + 0.5) / GRID - 0.5, (row + 0.5) / GRID - 0.5 * HEIGHT / WIDTH);
            Number move = 1;
            for (int turn = 0; turn < 16 && norm(move) > 1e-30 && norm(c - centre_of(view)) < side * side; turn++) {
                Cycle end = iterate(power, 0, c, period);
                move = end.z / end.by_c;
                c -= move;
            }
            if (!is_in(view, c) || cabs(c - last_bulb) < 1e-12 || !has_least_period(power, c, period)) continue;
            if (is_copy(power, c, period)) return true;
            last_bulb = c;
        }
    return false;
}

// Gives the period that is found, or 0.
static int64_t assert_agrees(const Location *view) {
    int power = view->formula.steps[0].power;
    Location found;
    location_init(&found);
    location_copy(&found, view);
    int64_t period = 0;
    Error error;
    const char *fault = NULL;
    if (minibrot_seek(&found, (MinibrotQuery){0}, &period, NULL, &error)) {
        Number c = centre_of(&found);
        bool fits_doubles = wide_to_double(found.zoom) < 1e12;
        if (!is_in(view, c)) fault = "is out of view";
        if (fits_doubles && !has_least_period(power, c, period)) fault = "is not the period";
        if (fits_doubles && !is_copy(power, c, period)) fault = "is a bulb's";
    }
    for (int lower = 1; !fault && lower < (period ? MIN(period, LONGEST) : LONGEST); lower++)
        if (census_has_copy(view, lower)) fault = "is not the lowest";
    location_clear(&found);
    if (fault)
        fail_msg("--power %d --re %.17g --im %.17g --zoom %.17g: %d %s", power, creal(centre_of(view)),
                 cimag(centre_of(view)), wide_to_double(view->zoom), (int)period, fault);
    return period;
}

static bool lasts(int power, Number c, int steps) {
    return norm(iterate(power, 0, c, steps).z) < 1e6;
}

// Within half a frame of the edge, on either side.
static void random_view(Location *view, int power, Random *random) {
    double zoom = pow(10, random_between(random, 0.5, 3));
    int steps = 20 + random_below(random, 200);
    Number inside = 9, outside = 3 * cexp(I * random_between(random, 0, 2 * M_PI));
    while (!lasts(power, inside, steps)) inside = CMPLX(random_between(random, -2, 2), random_between(random, -2, 2));
    while (cabs(inside - outside) * zoom > 0.1) {
        Number middle = (inside + outside) / 2;
        *(lasts(power, middle, steps) ? &inside : &outside) = middle;
    }
    view_at(view, "0", "0", "1", WIDTH, HEIGHT, 0);
    view->formula = formula_named(FORMULA_MANDELBROT, power);
    view_set_zoom(view, wide_from(zoom));
    point_add(&view->centre, wide_complex_scaled(creal(inside) + random_between(random, -2, 2) / zoom,
                                                 cimag(inside) + random_between(random, -2, 2) / zoom, 0));
}

// MANDELSCOPE_CENSUS_VIEWS asks for more.
static void random_views_agree(void **state) {
    (void)state;
    const char *asked = getenv("MANDELSCOPE_CENSUS_VIEWS");
    int views = asked ? (int)strtol(asked, NULL, 10) : USUAL_VIEWS, with_copy = 0;
    Random random = {11};
    for (int i = 0; i < views; i++) {
        Location view;
        random_view(&view, i % 2 ? 2 : 3 + i / 2 % (MAX_POWER - 2), &random);
        with_copy += assert_agrees(&view) > 0;
        location_clear(&view);
    }
    assert_true(with_copy > views * 3 / 4);
}

static void among_bulbs_and_from_inside(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-0.672", "0.192", "30", WIDTH, HEIGHT, 0);
    assert_in_range(assert_agrees(&view), 1, 40);
    location_clear(&view);
    view_at(&view, "-1.1", "0.2", "10", WIDTH, HEIGHT, 0);
    formula_set_power(&view.formula, 4);
    assert_in_range(assert_agrees(&view), 1, 5);
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(among_bulbs_and_from_inside),
                                       cmocka_unit_test(random_views_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
