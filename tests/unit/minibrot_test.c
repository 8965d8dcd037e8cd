#include "deep/jacobian.h"
#include "deep/minibrot.h"
#include "deep/precise.h"
#include "support/fields.h"

static bool find_in(Location *view, int64_t *period, Error *error) {
    Position middle = {view->width / 2.0, view->height / 2.0};
    return minibrot_find(view, middle, hypot(middle.x, middle.y), period, NULL, error);
}

static void assert_finds(Location *view, int64_t expected_period, double re, double im) {
    int64_t period = 0;
    Error error;
    assert_true(find_in(view, &period, &error));
    assert_int_equal(period, expected_period);
    assert_true(hypot(mpfr_get_d(view->centre.re, MPFR_RNDN) - re, mpfr_get_d(view->centre.im, MPFR_RNDN) - im) <
                1e-12);
    location_clear(view);
}

// The roots of c^3 + 2c^2 + c + 1, of the same for period 4, and of c^2 + 1 for the cubic set.
static void known_nuclei(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-1.77", "0.01", "40", 64, 36, 0);
    assert_finds(&view, 3, -1.7548776662466927, 0);
    view_at(&view, "-0.15", "1.04", "100", 64, 36, 0);
    assert_finds(&view, 4, -0.15652016683375508, 1.0322471089228318);
    view_at(&view, "0.05", "0.97", "20", 64, 36, 0);
    formula_set_power(&view.formula, 3);
    assert_finds(&view, 2, 0, 1);
}

// On the real axis the folds change nothing.
static void formulas_that_fold(void **state) {
    (void)state;
    for (FormulaKind kind = FORMULA_BURNING_SHIP; kind <= FORMULA_TRICORN; kind++) {
        Location view;
        view_at(&view, "-1.76", "-0.002", "100", 64, 36, 0);
        view.formula = formula_named(kind, 2);
        assert_finds(&view, 3, -1.7548776662466927, 0);
    }
}

static void assert_nudge_is_undone(Formula formula, int part) {
    enum { BITS = 256, STEPS = 6 };
    Point zero, c;
    point_init(&zero);
    point_init(&c);
    point_refine(&c, BITS);
    WideComplex nudge = wide_complex_scaled(!part, part, -60);
    Precise orbits[2];
    Jacobian jacobian;
    point_add(&c, wide_complex_scaled(-0.6, -0.35, 0));
    precise_init(&orbits[0], formula, &zero, &c, BITS);
    point_add(&c, nudge);
    precise_init(&orbits[1], formula, &zero, &c, BITS);
    jacobian_init(&jacobian, formula, BITS);
    for (int step = 0; step < STEPS; step++) {
        jacobian_step(&jacobian, &orbits[0].z);
        precise_step(&orbits[0]);
        precise_step(&orbits[1]);
    }
    // The change of z that the nudge made leads back to the nudge.
    Wide length;
    point_copy(&zero, &orbits[1].z);
    mpfr_sub(zero.re, zero.re, orbits[0].z.re, MPFR_RNDN);
    mpfr_sub(zero.im, zero.im, orbits[0].z.im, MPFR_RNDN);
    assert_true(jacobian_correct(&jacobian, &zero, &c, &length));
    assert_true(point_difference(&c, &orbits[0].c).exponent < -100);
    jacobian_clear(&jacobian);
    precise_clear(&orbits[0]);
    precise_clear(&orbits[1]);
    point_clear(&zero);
    point_clear(&c);
}

static void the_full_jacobian_undoes_a_nudge_of_c(void **state) {
    (void)state;
    for (int turn = 0; turn < FORMULA_KINDS * 6; turn++)
        assert_nudge_is_undone(formula_named(turn / 6, 2 + turn / 2 % 3), turn % 2);
}

// The view holds the bulbs of periods 3 and 6, and the copy of period 4 above them.
static void a_copy_comes_before_a_bulb(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-0.13", "0.88", "10", 64, 64, 0);
    assert_finds(&view, 4, -0.15652016683375508, 1.0322471089228318);
}

// The set's area is 1.5, in a frame of side 4.4, and no copy touches the frame.
static void the_frame_fits_the_minibrot(void **state) {
    (void)state;
    enum { SIDE = 64 };
    Location view;
    int64_t period = 0;
    Error error;
    view_at(&view, "0", "1", "1e60", SIDE, SIDE, 0);
    assert_true(find_in(&view, &period, &error));
    Field field = field_of(&view, (RenderOptions){0}, FIELD_COUNTS);
    double area = field_inside(&field) * 4.4 * 4.4 / (SIDE * SIDE);
    assert_true(area > 1.35 && area < 1.7);
    assert_int_equal(field.plan.reference_steps, period);
    field_free(&field);
    location_clear(&view);
}

static void an_empty_view_stays_as_it_was(void **state) {
    (void)state;
    const char *const places[] = {"1", "-0.3"};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Location view;
        int64_t period = 0;
        Error error;
        view_at(&view, places[i], "0.3", "1024", 64, 36, 77);
        assert_false(find_in(&view, &period, &error));
        assert_int_equal(error.status, STATUS_FAILED);
        assert_true(wide_to_double(view.zoom) == 1024 && view.iterations == 77);
        location_clear(&view);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_nuclei),
        cmocka_unit_test(formulas_that_fold),
        cmocka_unit_test(the_full_jacobian_undoes_a_nudge_of_c),
        cmocka_unit_test(a_copy_comes_before_a_bulb),
        cmocka_unit_test(the_frame_fits_the_minibrot),
        cmocka_unit_test(an_empty_view_stays_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
