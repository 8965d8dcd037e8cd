// Rendered counts against proved ones, on both sides of every change of arithmetic.
#include "solve/steps/find/minibrot.h"
#include "solve/steps/proof.h"
#include "support/fields.h"
#include "support/landmarks.h"
#include "verify/verify.h"

enum { WIDTH = 33, HEIGHT = 21 };

static RenderPlan assert_right(const Location *view, RenderOptions options, int pixels) {
    Error error;
    Verdict verdict;
    Renderer *renderer = renderer_create(&options, &error);
    assert_true(verify_view(renderer, view, pixels, &verdict, NULL, &error));
    RenderPlan plan = renderer_plan(renderer);
    renderer_destroy(renderer);
    if (verdict.wrong || verdict.undecided > pixels / 4)
        fail_msg("formula %d, power %d, zoom 2^%.0f, %s: %d wrong, %d undecided", step_kind(view->formula.steps[0]),
                 view->formula.steps[0].power, wide_log2(view->zoom), precision_name(plan.precision), verdict.wrong,
                 verdict.undecided);
    return plan;
}

static void set_pixel_size(Location *view, double log2_size) {
    view_set_zoom(view, wide_times(wide_exp2(-log2_size), 4.0 / view->height));
}

static void each_engine_is_right_to_its_last_zoom(void **state) {
    (void)state;
    const struct {
        double log2_pixel;
        Precision precision;
    } edges[] = {
        {-13.99, PRECISION_FLOAT}, {-14.01, PRECISION_DOUBLE}, {-39.99, PRECISION_DOUBLE}, {-40.01, PRECISION_PERTURB}};
    for (uint64_t seed = 0; seed < 4; seed++) {
        Random random = {seed};
        Location view;
        view_at(&view, "-0.5", "0", "1", WIDTH, HEIGHT, 1500);
        view_wander(&view, 12, &random);
        for (int i = 0; i < COUNT_OF(edges); i++) {
            set_pixel_size(&view, edges[i].log2_pixel);
            assert_int_equal(assert_right(&view, (RenderOptions){0}, 24).precision, edges[i].precision);
        }
        location_clear(&view);
    }
}

// The minibrot near a Misiurewicz point has about twice the depth of the view that finds it. At three quarters of
// that depth lies its embedded Julia set, where every sample rebases.
static void assert_right_around_minibrot(const char *re, const char *im, const char *zoom, int pixels) {
    Location view;
    int64_t period = 0;
    Error error;
    view_at(&view, re, im, zoom, WIDTH, HEIGHT, 0);
    double found_at = wide_log2(view.zoom);
    assert_true(minibrot_seek(&view, (MinibrotQuery){.near = {WIDTH / 2.0, HEIGHT / 2.0}, .radius = HEIGHT / 2.0},
                              &period, NULL, &error));
    assert_true(wide_log2(view.zoom) > 1.9 * found_at);
    view.iterations = 12 * period;
    view.rotate = 20;
    assert_right(&view, (RenderOptions){0}, pixels);
    assert_right(&view, (RenderOptions){.exact = true}, pixels / 2);
    view_set_zoom(&view, wide_exp2(0.75 * wide_log2(view.zoom)));
    assert_right(&view, (RenderOptions){0}, pixels);
    location_clear(&view);
}

static void squares_underflow_near_1e154(void **state) {
    (void)state;
    assert_right_around_minibrot("0", "1", "1e77", 24);
    assert_right_around_minibrot("0", "1", "1e107", 24);
}

static void offsets_take_exponents_of_their_own_near_1e240(void **state) {
    (void)state;
    assert_right_around_minibrot("0", "1", "1e119", 16);
    assert_right_around_minibrot("0", "1", "1e122", 16);
}

static void subnormals_near_1e308(void **state) {
    (void)state;
    assert_right_around_minibrot("0", "1", "1e153", 16);
    assert_right_around_minibrot("-2", "0", "1e159", 16);
    assert_right_around_minibrot("-2", "0", "1e310", 16);
}

static void past_long_doubles_at_1e4932(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0", "1", "1e5100", WIDTH, HEIGHT, 15000);
    assert_right(&view, (RenderOptions){0}, 6);
    location_clear(&view);
}

static void assert_right_at(const char *re, const char *im, const char *zoom, double radius, int64_t limit) {
    Location view;
    view_at(&view, re, im, zoom, WIDTH, HEIGHT, limit);
    view.escape_radius = radius;
    assert_right(&view, (RenderOptions){0}, 40);
    assert_right(&view, (RenderOptions){.engine.precision = PRECISION_PERTURB, .exact = true}, 20);
    location_clear(&view);
}

static void orbits_that_graze_the_escape_circle(void **state) {
    (void)state;
    assert_right_at("-2", "0", "1e50", 2, 500);
    assert_right_at("-2", "0", "1e400", 2, 1000);
    assert_right_at("1", "0", "1e60", 2, 100);   // 1, 2
    assert_right_at("1", "0", "1e330", 26, 100); // 1, 2, 5, 26
}

static void centres_that_escape_early_or_never(void **state) {
    (void)state;
    assert_right_at("-2.00000000000000000000000000000001", "0", "1e31", 2, 500);
    assert_right_at("0.3", "0.7", "1e100", 1e100, 500);
    assert_right_at("-0.12", "0.75", "1e100", 256, 500);
    assert_right_at("0.2500001", "0", "1e20", 256, 12000);
    assert_right_at("-0.5", "0", "1e-6", 2, 100);
    assert_right_at("-0.5", "0", "1.2", 2, 100);
}

static void make_julia_of_the_edge(Location *view, Random *random) {
    view_follow_filament(view, 12, random);
    point_copy(&view->julia_c, &view->centre);
    view->julia = true;
    view_go_home(view);
}

static void every_formula_at_every_depth(void **state) {
    (void)state;
    Random random = {7};
    for (int turn = 0; turn < 4 * FORMULA_KINDS; turn++) {
        Location view;
        view_at(&view, "0", "0", "1", WIDTH, HEIGHT, 400);
        view.formula = turn < 2 * FORMULA_KINDS ? formula_named(turn / 2, 2) : random_formula(&random);
        if (turn % 2) make_julia_of_the_edge(&view, &random);
        for (int stage = 0; stage < 3; stage++) {
            assert_right(&view, (RenderOptions){0}, 16);
            (stage ? view_wander : view_follow_filament)(&view, stage ? 3 : 14, &random);
        }
        location_clear(&view);
    }
}

// Holds a diagonal to a margin far finer than "right" asks, since in dust nearly any count is right. A flat view
// would pass whatever went wrong, so it returns how often the proved count changes.
static int assert_diagonal_is_exact(const Location *view) {
    Field field = field_of(view, (RenderOptions){0}, FIELD_COUNTS);
    int changes = 0;
    int64_t before = 0;
    for (int i = 0; i < HEIGHT; i++) {
        CountRange range = prove_counts(view, view->iterations, (Position){i + 0.5, i + 0.5}, 0x1p-12, NULL);
        int64_t count = field.counts[i * WIDTH + i];
        assert_in_range(count == COUNT_INSIDE ? PROOF_INSIDE : count, range.least, range.most);
        changes += range.least == range.most && before && count != before;
        before = count;
    }
    field_free(&field);
    return changes;
}

// In a Julia set a BLA is all q, and in the other sets it is mostly dc.
static void blas_through_folds(void **state) {
    (void)state;
    Random random = {11};
    int changes = 0;
    for (int turn = 0; turn < 24; turn++) {
        Location view;
        view_at(&view, "0", "0", "1", WIDTH, HEIGHT, 2000);
        view.formula = formula_named(turn % 2 ? FORMULA_TRICORN : FORMULA_BURNING_SHIP, 2 + turn / 4 % 3);
        if (turn >= 12) view.formula = random_formula(&random);
        if (turn / 2 % 2) make_julia_of_the_edge(&view, &random);
        view_follow_filament(&view, 30, &random);
        changes += assert_diagonal_is_exact(&view);
        location_clear(&view);
    }
    assert_true(changes > 3 * HEIGHT);
}

// Below the axis the first steps fold back and forth, and only then can a sample skip.
static void the_ship_skips_along_its_real_axis(void **state) {
    (void)state;
    Location view;
    int64_t period = 0;
    Error error;
    view_at(&view, "-1.99", "0", "1e30", WIDTH, HEIGHT, 0);
    assert_true(minibrot_seek(&view, (MinibrotQuery){.near = {WIDTH / 2.0, HEIGHT / 2.0}, .radius = HEIGHT / 2.0},
                              &period, NULL, &error));
    view.formula = formula_named(FORMULA_BURNING_SHIP, 2);
    view.iterations = 30 * period;
    int changes = 0;
    for (int turn = 0; turn < 4; turn++) {
        view_point(&view, (Position){WIDTH / 2.0, HEIGHT / 2.0 + 3.3}, &view.centre);
        changes += assert_diagonal_is_exact(&view);
        view_set_zoom(&view, wide_times(view.zoom, 1e-9));
    }
    assert_true(changes > HEIGHT / 2);
    location_clear(&view);
}

static void stretched_views(void **state) {
    (void)state;
    Random random = {3};
    for (int turn = 0; turn < 6; turn++) {
        Location view;
        view_at(&view, "0", "0", "1", WIDTH, HEIGHT, 1000);
        view.formula = formula_named(turn, 2);
        view_follow_filament(&view, 4 + 4 * turn, &random);
        view.stretch = pow(MOST_STRETCH, (turn + 1) / 6.0);
        view.stretch_angle = random_between(&random, 0, 180);
        view.zoom = wide_times(view.zoom, view.stretch);
        assert_right(&view, (RenderOptions){0}, 16);
        location_clear(&view);
    }
}

// Each of these has a short orbit that ends on a repelling cycle, so there is detail at any depth.
static void other_formulas_past_the_range_of_doubles(void **state) {
    (void)state;
    const struct {
        Formula formula;
        const char *re, *im, *julia_re, *julia_im;
    } places[] = {{formula_named(FORMULA_BURNING_SHIP, 2), "-2", "3e-400", NULL, NULL},
                  {formula_named(FORMULA_TRICORN, 2), "-2", "0", NULL, NULL},
                  {formula_named(FORMULA_MANDELBROT, 2), "0", "0", "0", "1"},
                  {formula_named(FORMULA_MANDELBROT, 2), "0", "-1", "0", "1"},
                  {formula_named(FORMULA_MANDELBROT, 5), "1", "0", "0", "0"},
                  {formula_named(FORMULA_BURNING_SHIP, 2), "0", "0", "-2", "0"}};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Location view;
        view_at(&view, places[i].re, places[i].im, "1e400", WIDTH, HEIGHT, 2500);
        view.formula = places[i].formula;
        if (places[i].julia_re) view_make_julia(&view, places[i].julia_re, places[i].julia_im);
        assert_right(&view, (RenderOptions){0}, 12);
        location_clear(&view);
    }
}

static void rough_blas_are_still_right(void **state) {
    (void)state;
    Random random = {5};
    Error error;
    Verdict verdict;
    Renderer *renderer = renderer_create(&(RenderOptions){0}, &error);
    renderer_set_rough(renderer, true);
    Location view;
    view_at(&view, "-0.5", "0", "1", WIDEST_ROUGH_FRAME, 8, 2000);
    for (int stage = 0; stage < 3; stage++) {
        view_follow_filament(&view, 20, &random);
        Wide zoom = view.zoom;
        view.zoom = wide_times(zoom, WIDEST_ROUGH_FRAME / 8.0); // so that the long side spans what the filament filled
        assert_true(verify_view(renderer, &view, 40, &verdict, NULL, &error) && verdict_passes(&verdict));
        view.zoom = zoom;
    }
    location_clear(&view);
    renderer_destroy(renderer);
}

static void a_julia_orbit_may_come_back_from_outside_the_radius(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0", "0", "0.4", WIDTH, HEIGHT, 100);
    view_make_julia(&view, "-6", "0");
    view.escape_radius = 2.5;
    assert_right(&view, (RenderOptions){0}, WIDTH * HEIGHT);
    location_clear(&view);
}

// Orbits take some 3000 steps through the gate, and a float cannot tell this c from one that takes 50 more.
static void a_julia_set_near_the_cusp_feels_the_last_digits_of_c(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0", "0", "1.5", WIDTH, HEIGHT, 5000);
    view_make_julia(&view, "0.250001", "0");
    assert_right(&view, (RenderOptions){0}, 40);
    location_clear(&view);
}

// Just off the axis the two halves differ, however near the axis is beside the way to 0.
static void a_view_beside_the_real_axis_is_not_mirrored(void **state) {
    (void)state;
    const char *const places[][2] = {{"1e-130", "1e130"}, {"3e-211", "1e321"}, {"1e-400", "1e400"}};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Location view;
        view_at(&view, "-2", places[i][0], places[i][1], WIDTH, HEIGHT, 1500);
        Field usual = field_of(&view, (RenderOptions){0}, FIELD_SMOOTH);
        Field exact = field_of(&view, (RenderOptions){.exact = true}, FIELD_SMOOTH);
        assert_int_equal(field_differences(&usual, &exact), 0);
        assert_memory_equal(usual.planes[CHANNEL_FRACTION], exact.planes[CHANNEL_FRACTION],
                            sizeof(float) * WIDTH * HEIGHT);
        field_free(&usual);
        field_free(&exact);
        location_clear(&view);
    }
}

// c lies 1e-6 of a minibrot's size past its cusp, so orbits take 3000 periods through the gate. In turn the minibrot is
// of a size where doubles round c, where a period is just one BLA, and where a cycle's steps are below any trap.
static void julia_dust_by_the_cusp_of_a_minibrot(void **state) {
    (void)state;
    const int depths[] = {17, 26, 48};
    for (int i = 0; i < COUNT_OF(depths); i++) {
        Location view;
        Copy copy;
        copy_init(&copy);
        view_at(&view, "-2", "0", "1e40", WIDTH, HEIGHT, 0);
        point_add(&view.centre, wide_complex_scaled(1, 0, -depths[i]));
        assert_true(copy_find(&view, wide_scaled(1, -depths[i]), &copy));
        point_add(&copy.nucleus, wide_complex_mul(copy.unit, wide_complex_scaled(0.25 + 1e-6, 0, 0)));
        point_copy(&view.julia_c, &copy.nucleus);
        view.julia = true;
        view.iterations = 4000 * copy.period;
        mpfr_set_zero(view.centre.re, 1);
        view_set_zoom(&view, wide_div(wide_from(2), copy.julia_size));
        Field field = field_of(&view, (RenderOptions){0}, FIELD_COUNTS);
        for (int row = HEIGHT / 2 - 3; row < HEIGHT / 2; row++) {
            CountRange range = prove_counts(&view, view.iterations, (Position){15.5, row + 0.5}, 0, NULL);
            assert_in_range(range.least, 2000 * copy.period, view.iterations);
            assert_in_range(field.counts[row * WIDTH + 15], range.least, range.most);
        }
        field_free(&field);
        point_clear(&copy.nucleus);
        location_clear(&view);
    }
}

// Its offset is 0 all the way, and so under every bound.
static void a_sample_on_the_reference_skips_no_escape(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0", "0", "1.424e10", 97, 55, 224000);
    view_make_julia(&view, "0.0000000001352419105766485728372179539467605665116613388097753181817472",
                    "0.9999999999870023309468743397350800117285333700009074586384392214952105");
    view.escape_radius = 4;
    Field field = field_of(&view, (RenderOptions){0}, FIELD_COUNTS);
    assert_int_equal(field.counts[27 * 97 + 48], 5090);
    assert_int_equal(prove_counts(&view, view.iterations, (Position){48.5, 27.5}, 0, NULL).most, 5090);
    field_free(&field);
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_engine_is_right_to_its_last_zoom),
        cmocka_unit_test(squares_underflow_near_1e154),
        cmocka_unit_test(offsets_take_exponents_of_their_own_near_1e240),
        cmocka_unit_test(subnormals_near_1e308),
        cmocka_unit_test(past_long_doubles_at_1e4932),
        cmocka_unit_test(orbits_that_graze_the_escape_circle),
        cmocka_unit_test(centres_that_escape_early_or_never),
        cmocka_unit_test(every_formula_at_every_depth),
        cmocka_unit_test(blas_through_folds),
        cmocka_unit_test(the_ship_skips_along_its_real_axis),
        cmocka_unit_test(stretched_views),
        cmocka_unit_test(other_formulas_past_the_range_of_doubles),
        cmocka_unit_test(a_julia_set_near_the_cusp_feels_the_last_digits_of_c),
        cmocka_unit_test(rough_blas_are_still_right),
        cmocka_unit_test(a_julia_orbit_may_come_back_from_outside_the_radius),
        cmocka_unit_test(a_view_beside_the_real_axis_is_not_mirrored),
        cmocka_unit_test(julia_dust_by_the_cusp_of_a_minibrot),
        cmocka_unit_test(a_sample_on_the_reference_skips_no_escape),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
