#include "bignum/precise.h"
#include "solve/steps/find/minibrot.h"
#include "solve/steps/find/period_search.h"
#include "solve/steps/find/unstretch.h"
#include "support/fields.h"

static bool find_in(Location *view, int64_t *period, Error *error) {
    return minibrot_seek(view, (MinibrotQuery){0}, period, NULL, error);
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

// The roots of c^3 + 2c^2 + c + 1, of the same for period 4, and of (c^4 + c)^4 + c.
static void known_nuclei(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-1.77", "0.01", "40", 64, 36, 0);
    assert_finds(&view, 3, -1.7548776662466927, 0);
    view_at(&view, "-0.15", "1.04", "100", 64, 36, 0);
    assert_finds(&view, 4, -0.15652016683375508, 1.0322471089228318);
    view_at(&view, "-1.1", "0.2", "10", 64, 36, 0);
    formula_set_power(&view.formula, 4);
    assert_finds(&view, 3, -1.106577572617894, 0.248480113519100);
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

// In plain MPFR, for a point that many pixels from the centre.
static WideComplex z_after(const Location *view, double right, double down, int64_t steps) {
    Point zero, c;
    point_init(&zero);
    point_init(&c);
    view_point(view, (Position){view->width / 2.0 + right, view->height / 2.0 + down}, &c);
    Precise orbit;
    precise_init(&orbit, view->formula, &zero, &c, view_precision(view) + 128);
    for (int64_t step = 0; step < steps; step++) precise_step(&orbit);
    WideComplex z = precise_rounded(&orbit.z);
    precise_clear(&orbit);
    point_clear(&zero);
    point_clear(&c);
    return z;
}

// Whether a little square of pixels there comes back as a square.
static bool comes_back_square(const Location *view, double x, double y, int64_t period) {
    const double side = 1e-6;
    WideComplex corner = z_after(view, x, y, period), less = {-corner.re, -corner.im, corner.exponent};
    WideComplex right = wide_complex_add(z_after(view, x + side, y, period), less);
    WideComplex down = wide_complex_add(z_after(view, x, y + side, period), less);
    WideComplex ratio = wide_complex_mul(right, wide_complex_inverse(down));
    return hypot(wide_to_double(wide_re(ratio)), fabs(wide_to_double(wide_im(ratio))) - 1) < 0.01;
}

static void assert_centred(const Location *view, int64_t period) {
    assert_true(z_after(view, 0, 0, period).exponent < z_after(view, 1e-4, 0, period).exponent - 28);
}

// A centre on folds can be square on one side only.
static void assert_centred_and_square(const Location *view, int64_t period) {
    assert_centred(view, period);
    bool square = false;
    for (int radians = 1; radians < 20 && !square; radians++)
        square = comes_back_square(view, 1e-4 * cos(radians), 1e-4 * sin(radians), period);
    assert_true(square);
}

// Each round looks beside the last minibrot, so they get ever deeper and more skewed.
static void every_formula_is_framed_and_unstretched(void **state) {
    (void)state;
    enum { FORMULAS = 16, ROUNDS = 4 };
    Random random = {5};
    const MinibrotQuery aside = {.near = {0, 0}, .radius = 27, .only_deeper = true};
    const MinibrotQuery anywhere = {.only_deeper = true};
    int framed = 0;
    for (int i = 0; i < FORMULAS; i++) {
        Location view;
        view_at(&view, "0", "0", "1", 48, 32, 0);
        view.formula = i < FORMULA_KINDS ? formula_named(i, 2) : random_formula(&random);
        view.rotate = random_between(&random, 0, 360);
        view.flip = i % 2;
        int64_t period = 0;
        Error error;
        for (int round = 0; round < ROUNDS && minibrot_seek(&view, round ? aside : anywhere, &period, NULL, &error);
             round++, framed++) {
            assert_int_equal(period % formula_shortest(&view.formula).count, 0);
            assert_centred_and_square(&view, period);
            view_set_zoom(&view, wide_times(view.zoom, 0.25));
        }
        location_clear(&view);
    }
    assert_true(framed >= FORMULAS * ROUNDS * 3 / 4);
}

// The orbits of i and of -2 are preperiodic, so there are minibrots at any depth.
static void thousands_of_digits_are_right(void **state) {
    (void)state;
    for (FormulaKind kind = FORMULA_MANDELBROT; kind <= FORMULA_TRICORN; kind++) {
        Location view;
        int64_t period = 0;
        Error error;
        view_at(&view, kind ? "-2" : "0", kind ? "0" : "1", "1e700", 48, 32, 0);
        view.formula = formula_named(kind, 2);
        assert_true(find_in(&view, &period, &error));
        assert_true(wide_log2(view.zoom) > 1390 * log2(10));
        assert_centred_and_square(&view, period);
        location_clear(&view);
    }
}

// By the cusp of a minibrot an orbit repeats that one's period a thousand times. Beside the minibrot that is found
// there, it repeats all of that again.
static void long_periods_are_right(void **state) {
    (void)state;
    Location view;
    int64_t inner = 0, middle = 0, outer = 0;
    Error error;
    view_at(&view, "-2", "0", "1e20", 44, 44, 0);
    assert_true(find_in(&view, &inner, &error));
    view_point(&view, (Position){22 + 2.5, 22}, &view.centre);
    view_set_zoom(&view, wide_times(view.zoom, 1e6));
    assert_true(find_in(&view, &middle, &error));
    view_point(&view, (Position){22, 22 + 1e18}, &view.centre);
    view_set_zoom(&view, wide_times(view.zoom, 1e-16));
    assert_true(find_in(&view, &outer, &error));
    assert_true(middle > 1000 * inner && outer > MAX(middle, LONG_PERIOD));
    assert_centred(&view, outer);
    location_clear(&view);
}

// The lowest periods in these are a lobe of the main body, and a copy in chaos that is all inside.
static void what_is_framed_stands_free(void **state) {
    (void)state;
    enum { SIDE = 24 };
    const char *const places[][3] = {{"-1", "0", "4"}, {"-0.62", "-0.71", "3"}};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Location view;
        int64_t period = 0;
        Error error;
        view_at(&view, places[i][0], places[i][1], places[i][2], SIDE, SIDE, 0);
        view.formula =
            i ? formula_named(FORMULA_CELTIC, 2) : (Formula){2, {CLASSIC_STEP, {.before = FOLD_NEG_Y, .power = 2}}, 2};
        assert_true(find_in(&view, &period, &error));
        view.iterations = 3000;
        Field field = field_of(&view, (RenderOptions){0}, FIELD_COUNTS);
        assert_in_range(field_inside(&field), 1, SIDE * SIDE / 6);
        field_free(&field);
        location_clear(&view);
    }
}

// The small ships lie under the axis and are not skewed there. Above it the same period is.
static void a_ship_on_the_axis_stays_upright(void **state) {
    (void)state;
    Location view;
    int64_t period = 0;
    Error error;
    view_at(&view, "-2", "0", "1e200", 48, 32, 0);
    view.formula = formula_named(FORMULA_BURNING_SHIP, 2);
    assert_true(find_in(&view, &period, &error));
    assert_true(mpfr_zero_p(view.centre.im) && view.stretch == 1);
    assert_true(comes_back_square(&view, 1e-4, 1e-4, period));
    assert_true(view_unstretch(&view, NULL, &error) && view.stretch == 1);
    location_clear(&view);
}

static void unstretching_makes_squares_again(void **state) {
    (void)state;
    Location view;
    int64_t period = 0;
    Error error;
    view_at(&view, "0.3", "0.6", "20", 48, 32, 0);
    view.formula = formula_named(FORMULA_TRICORN, 2);
    assert_true(find_in(&view, &period, &error));
    view.stretch = 7;
    view.rotate = 33;
    view.flip = true;
    assert_true(view_unstretch(&view, NULL, &error));
    assert_true(view.stretch > 1.5);
    assert_centred_and_square(&view, period);
    view.formula = formula_named(FORMULA_MANDELBROT, 2);
    assert_true(view_unstretch(&view, NULL, &error));
    assert_true(view.stretch == 1);
    location_clear(&view);
}

// The share of the pixels whose count is the same after a quarter turn, or after two.
static double symmetry_of(const Location *view, bool quarter) {
    Field field = field_of(view, (RenderOptions){0}, FIELD_COUNTS);
    int side = view->width, same = 0;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            same += field.counts[y * side + x] ==
                    field.counts[quarter ? x * side + side - 1 - y : (side - 1 - y) * side + side - 1 - x];
    field_free(&field);
    return (double)same / (side * side);
}

static void the_way_doubles_the_pattern(void **state) {
    (void)state;
    for (int doublings = 1; doublings <= 2; doublings++) {
        Location view;
        int64_t period = 0;
        Error error;
        view_at(&view, "0", "1", "1e30", 32, 32, 0);
        assert_true(minibrot_seek(&view, (MinibrotQuery){.doublings = doublings}, &period, NULL, &error));
        assert_true(symmetry_of(&view, false) > 0.98);
        assert_true(doublings == 2 ? symmetry_of(&view, true) > 0.98 : symmetry_of(&view, true) < 0.7);
        location_clear(&view);
    }
}

// From a minibrot that fills the frame, or more, the only way is on to a smaller one. At depth that lies among its
// bulbs.
static void only_deeper_never_zooms_out(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0", "1", "1e20", 48, 32, 0);
    int64_t last_period = 0, period = 0;
    for (int round = 0; round < 4; round++, last_period = period) {
        Wide zoom = view.zoom;
        Error error;
        assert_true(minibrot_seek(&view, (MinibrotQuery){.only_deeper = true}, &period, NULL, &error));
        assert_true(wide_less(zoom, view.zoom) && period > last_period);
        assert_centred_and_square(&view, period);
        view_set_zoom(&view, wide_times(view.zoom, 1 + round));
    }
    location_clear(&view);
}

// In the gate the view hardly spreads, so its orbit earns nothing.
static void a_search_in_a_gate_keeps_to_its_budget(void **state) {
    (void)state;
    const char *const places[][2] = {{"0.25", "1e30"}, {"-0.75", "1e4"}};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Location view;
        view_at(&view, places[i][0], "0", places[i][1], 48, 32, 0);
        Error error;
        Patches patches;
        Nucleus nucleus;
        patches_init(&patches, &view, patch_square((Position){24, 16}, 16), LONGEST_USUAL_PERIOD, 0, NULL);
        double budget = patches.budget /= 10;
        assert_false(period_search(&patches, wide_from(2), &nucleus, &error));
        assert_non_null(strstr(error.message, "raise the iteration limit"));
        assert_true(patches.work + patches.shared_work < 1.5 * budget);
        patches_clear(&patches);
        location_clear(&view);
    }
}

// Within 1e-12 of the cusp, no orbit gets through the gate in under a million steps.
static void a_search_that_is_stopped_says_why(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0.25", "0", "1e13", 48, 32, 0);
    Task task = {0};
    Error error;
    Patches patches;
    Nucleus nucleus;
    patches_init(&patches, &view, patch_square((Position){24, 16}, 16), 5000, 0, &task);
    assert_false(period_search(&patches, wide_from(2), &nucleus, &error));
    assert_non_null(strstr(error.message, "stopped at period 5000"));
    patches_clear(&patches);
    task_cancel(&task);
    int64_t period = 0;
    assert_false(minibrot_seek(&view, (MinibrotQuery){0}, &period, &task, &error));
    assert_int_equal(error.status, STATUS_CANCELLED);
    location_clear(&view);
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
        cmocka_unit_test(every_formula_is_framed_and_unstretched),
        cmocka_unit_test(thousands_of_digits_are_right),
        cmocka_unit_test(long_periods_are_right),
        cmocka_unit_test(what_is_framed_stands_free),
        cmocka_unit_test(a_ship_on_the_axis_stays_upright),
        cmocka_unit_test(unstretching_makes_squares_again),
        cmocka_unit_test(the_way_doubles_the_pattern),
        cmocka_unit_test(only_deeper_never_zooms_out),
        cmocka_unit_test(a_search_in_a_gate_keeps_to_its_budget),
        cmocka_unit_test(a_search_that_is_stopped_says_why),
        cmocka_unit_test(a_copy_comes_before_a_bulb),
        cmocka_unit_test(the_frame_fits_the_minibrot),
        cmocka_unit_test(an_empty_view_stays_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
