// The prover judges the engines, so here it is held to counts that are known from mathematics.
#include "solve/steps/proof.h"
#include "support/fields.h"
#include "verify/verify.h"

static CountRange prove_point(const char *re, const char *im, const char *zoom, double spread, int64_t limit) {
    Location view;
    view_at(&view, re, im, zoom, 1, 1, limit);
    view.escape_radius = 2;
    CountRange range = prove_counts(&view, limit, (Position){0.5, 0.5}, spread, NULL);
    location_clear(&view);
    return range;
}

static void assert_count(CountRange range, int64_t count) {
    assert_int_equal(range.least, count);
    assert_int_equal(range.most, count);
}

static void short_orbits(void **state) {
    (void)state;
    assert_count(prove_point("3", "0", "1", 0, 100), 1);
    assert_count(prove_point("0.5", "0", "1", 0, 100), 5); // 0.5, 0.75, 1.06, 1.63, 3.15
    assert_count(prove_point("0.5", "0", "1", 0, 4), PROOF_INSIDE);
    assert_count(prove_point("-2.0000000000000000000000000000000000000001", "0", "1e45", 0, 100), 1);
}

// The count at -3/4 + ie tends to pi / e.
static void the_neck_counts_out_pi(void **state) {
    (void)state;
    CountRange range = prove_point("-0.75", "0.0001", "1e9", 0, 100000);
    assert_int_equal(range.least, range.most);
    assert_in_range(range.least, 31415, 31418);
}

static void a_cycle_is_proved_inside_without_running_to_the_limit(void **state) {
    (void)state;
    assert_count(prove_point("-0.12", "0.75", "1e6", 0.0625, MOST_ITERATIONS), PROOF_INSIDE);
}

// 1 goes to 2, on the circle, so its neighbours leave after two steps or three.
static void a_disc_across_a_contour_has_both_counts(void **state) {
    (void)state;
    CountRange range = prove_point("1", "0", "1e30", 0.0625, 100);
    assert_int_equal(range.least, 2);
    assert_int_equal(range.most, 3);
}

static Verdict verdict_at_i(Precision precision) {
    Location view;
    view_at(&view, "0", "1", "1e40", 32, 18, 1000);
    Error error;
    Verdict verdict;
    Renderer *renderer = renderer_create(&(RenderOptions){.engine.precision = precision}, &error);
    assert_true(verify_view(renderer, &view, 40, &verdict, NULL, &error));
    renderer_destroy(renderer);
    location_clear(&view);
    return verdict;
}

static void doubles_fail_where_perturbation_passes(void **state) {
    (void)state;
    Verdict good = verdict_at_i(PRECISION_AUTO), bad = verdict_at_i(PRECISION_DOUBLE);
    assert_int_equal(good.right, 40);
    assert_true(verdict_passes(&good));
    assert_true(bad.wrong > 30);
    assert_false(verdict_passes(&bad));
}

// Floats have 24 bits, so here they misplace the edge of the one band by part of a pixel, and get the rest right.
static void a_few_wrong_pixels_among_many_are_found(void **state) {
    (void)state;
    Location view;
    view_at(&view, "1", "0", "2e5", 160, 90, 100);
    view.escape_radius = 2;
    view.rotate = 10;
    Error error;
    Verdict verdict;
    Field floats = field_of(&view, (RenderOptions){.engine.precision = PRECISION_FLOAT}, FIELD_COUNTS);
    Field doubles = field_of(&view, (RenderOptions){.engine.precision = PRECISION_DOUBLE}, FIELD_COUNTS);
    assert_in_range(field_differences(&floats, &doubles), 1, 160 * 90 / 500);
    Renderer *renderer = renderer_create(&(RenderOptions){.engine.precision = PRECISION_FLOAT}, &error);
    assert_true(verify_view(renderer, &view, 256, &verdict, NULL, &error));
    assert_true(verdict.wrong > 0);
    assert_int_equal(verdict.right + verdict.wrong + verdict.undecided, 256);
    renderer_destroy(renderer);
    field_free(&floats);
    field_free(&doubles);
    location_clear(&view);
}

static void nothing_decided_is_not_verified(void **state) {
    (void)state;
    assert_false(verdict_passes(&(Verdict){.undecided = 50}));
    assert_false(verdict_passes(&(Verdict){0}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_orbits),
        cmocka_unit_test(the_neck_counts_out_pi),
        cmocka_unit_test(a_cycle_is_proved_inside_without_running_to_the_limit),
        cmocka_unit_test(a_disc_across_a_contour_has_both_counts),
        cmocka_unit_test(doubles_fail_where_perturbation_passes),
        cmocka_unit_test(a_few_wrong_pixels_among_many_are_found),
        cmocka_unit_test(nothing_decided_is_not_verified),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
