// Repeats, jumps and series, each against plain steps in full precision.
#include "bignum/precise.h"
#include "solve/steps/find/minibrot.h"
#include "solve/steps/orbit/orbit.h"
#include "solve/steps/orbit/orbit_builder.h"
#include "solve/steps/proof.h"
#include "support/fields.h"

enum { PLAIN_BITS = 1500, WIDTH = 24, HEIGHT = 16 };

// Just off the real axis, where a small minibrot is as the whole set is at `re`. Every orbit there comes close to 0
// once a period, and at -1.44 it is chaotic.
static void view_by_minibrot(Location *view, FormulaKind kind, double re, const char *zoom) {
    int64_t period = 0;
    view_at(view, "-1.9991", "0", "1e16", WIDTH, HEIGHT, 0);
    assert_true(minibrot_seek(view, (MinibrotQuery){.near = {WIDTH / 2.0, HEIGHT / 2.0}, .radius = HEIGHT / 2.0},
                              &period, NULL, &(Error){0}));
    // The frame is 4.4 sizes high, and on the real axis every antenna points to -2.
    view_point(view, (Position){WIDTH / 2.0 + re * HEIGHT / 4.4, HEIGHT / 2.0}, &view->centre);
    Location deep;
    view_at(&deep, "0", "0", zoom, WIDTH, HEIGHT, 0);
    view_set_zoom(view, deep.zoom);
    mpfr_set_zero(view->centre.im, 1);
    view_point(view, (Position){0, 0}, &view->centre);
    view->formula = formula_named(kind, 2);
    location_clear(&deep);
}

static ReferenceOrbit orbit_of(const Location *view, const Point *zero, int64_t patience) {
    ReferenceOrbit orbit;
    OrbitRequest request = {.kind = ORBIT_OF_C,
                            .formula = view->formula,
                            .radius = 256,
                            .start = zero,
                            .c = &view->centre,
                            .pixel = view_pixel_size(view),
                            .view_radius = view_radius(view),
                            .limit = 1 << 20,
                            .patience = patience,
                            .kernels = kernels_for(isa_best())};
    assert_true(orbit_compute(&request, &orbit, NULL, &(Error){0}));
    return orbit;
}

static void take_plain_steps(Precise *plain, int64_t steps) {
    for (int64_t step = 0; step < steps; step++) precise_step(plain);
}

static double log2_relative_error(WideComplex found, WideComplex expected) {
    WideComplex error = wide_complex_add(found, (WideComplex){-expected.re, -expected.im, expected.exponent});
    return wide_log2(wide_complex_abs(error)) - wide_log2(wide_complex_abs(expected));
}

// The orbit is chaotic, so its last Z is right only if every jump was right to hundreds of bits.
static void an_orbit_that_repeats_itself_is_short_and_ends_right(void **state) {
    (void)state;
    const FormulaKind kinds[] = {FORMULA_MANDELBROT, FORMULA_TRICORN, FORMULA_HEART};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        Location view;
        Precise plain;
        view_by_minibrot(&view, kinds[i], -1.44, "1e200");
        ReferenceOrbit orbit = orbit_of(&view, &view.julia_c, 0);
        assert_true(orbit.jumps > 100);
        assert_true(orbit.point_count + orbit.station_count < orbit.steps / 10);
        precise_init(&plain, view.formula, &view.julia_c, &view.centre, PLAIN_BITS);
        take_plain_steps(&plain, orbit.steps);
        assert_true(log2_relative_error(parts_joined(orbit_last_station(&orbit)->at.z), precise_rounded(&plain.z)) <
                    -48);
        precise_clear(&plain);
        orbit_clear(&orbit);
        location_clear(&view);
    }
}

static void samples_follow_a_repeating_orbit(void **state) {
    (void)state;
    Location view;
    view_by_minibrot(&view, FORMULA_MANDELBROT, -1.44, "1e55");
    view.iterations = 200000;
    Field field = field_of(&view, (RenderOptions){0}, FIELD_COUNTS);
    int proved = 0;
    for (int i = 0; i < HEIGHT; i += 3) {
        CountRange range = prove_counts(&view, view.iterations, (Position){i + 0.5, i + 0.5}, 0, NULL);
        assert_in_range(field.counts[i * WIDTH + i], range.least, range.most);
        proved += range.least == range.most && range.most != PROOF_INSIDE;
    }
    assert_true(proved > 2);
    field_free(&field);
    location_clear(&view);
}

// Through the gate by the minibrot's cusp, the view does not spread for some thirty periods.
static void an_orbit_that_lingers_by_a_minibrot_is_not_given_up(void **state) {
    (void)state;
    Location view;
    view_by_minibrot(&view, FORMULA_MANDELBROT, 0.26, "1e100");
    ReferenceOrbit orbit = orbit_of(&view, &view.julia_c, 256);
    assert_int_equal(orbit.end, ORBIT_END_NUCLEUS); // past the gate, the real axis is chaotic
    orbit_clear(&orbit);
    location_clear(&view);
}

static WideComplex series_value(const Bla *bla, const Series *series, WideComplex x, WideComplex y) {
    WideComplex sum = WIDE_COMPLEX_ZERO, x_power = WIDE_COMPLEX_ONE;
    for (int i = 0; i <= SERIES_ORDER; i++, x_power = wide_complex_mul(x_power, x)) {
        WideComplex unit = i ? bla->a : bla->b, powers = i ? x_power : y;
        unit.exponent += i ? bla->series_q_size : bla->series_dc_size;
        for (int j = !i; i + j <= SERIES_ORDER; j++, powers = wide_complex_mul(powers, y)) {
            const double *term = series->terms[series_place(i, j)];
            sum = wide_complex_add(
                sum, wide_complex_mul(wide_complex_mul(unit, powers), (WideComplex){term[0], term[1], 0}));
        }
    }
    return sum;
}

// From step 1, where the offset is q + dc.
static WideComplex plain_offset(const Location *view, int64_t steps, WideComplex q, WideComplex dc) {
    Precise centre, beside;
    precise_init(&centre, view->formula, &view->centre, &view->centre, 512);
    precise_init(&beside, view->formula, &view->centre, &view->centre, 512);
    mpfr_prec_round(beside.c.re, 512, MPFR_RNDN);
    mpfr_prec_round(beside.c.im, 512, MPFR_RNDN);
    point_add(&beside.c, dc);
    point_add(&beside.z, dc);
    point_add(&beside.z, q);
    take_plain_steps(&centre, steps - 1);
    take_plain_steps(&beside, steps - 1);
    WideComplex offset = point_difference(&beside.z, &centre.z);
    precise_clear(&centre);
    precise_clear(&beside);
    return offset;
}

static void a_series_keeps_the_tolerance_to_the_end_of_its_reach(void **state) {
    (void)state;
    Random random = {2};
    int tried = 0;
    for (int power = MIN_POWER; power <= MAX_POWER; power += power / 2) {
        Location view;
        view_at(&view, "0", "0", "1", WIDTH, HEIGHT, 3000);
        formula_set_power(&view.formula, power);
        view_wander(&view, 12, &random);
        ReferenceOrbit orbit = orbit_of(&view, &view.julia_c, 0);
        for (const Bla *bla = &orbit.blas[orbit.root]; bla->first != NO_BLA; bla = &orbit.blas[bla->first]) {
            if (bla->series < 0) continue;
            const Series *series = &orbit.series[bla->series];
            assert_true(bla->series_q_size > bla->q_size + 12);
            WideComplex x = {0.6, -0.79, 0}, y = {0.7, 0.7, 0};
            WideComplex q = {x.re, x.im, bla->series_q_size}, dc = {y.re, y.im, bla->series_dc_size};
            assert_true(log2_relative_error(series_value(bla, series, x, y), plain_offset(&view, bla->steps, q, dc)) <
                        -24);
            tried++;
        }
        orbit_clear(&orbit);
        location_clear(&view);
    }
    assert_true(tried > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_orbit_that_repeats_itself_is_short_and_ends_right),
        cmocka_unit_test(samples_follow_a_repeating_orbit),
        cmocka_unit_test(an_orbit_that_lingers_by_a_minibrot_is_not_given_up),
        cmocka_unit_test(a_series_keeps_the_tolerance_to_the_end_of_its_reach),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
