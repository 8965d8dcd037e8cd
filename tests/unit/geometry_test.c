#include <stdlib.h>

#include "support/fields.h"

static void assert_near(double found, double expected, double tolerance) {
    if (!(fabs(found - expected) <= tolerance)) fail_msg("%.17g is not %.17g", found, expected);
}

static void assert_decimal(mpfr_srcptr number, const char *expected) {
    char *text = decimal_write(number, 0);
    assert_string_equal(text, expected);
    free(text);
}

static void pixels_lie_where_the_formula_says(void **state) {
    (void)state;
    Random random = {1};
    for (int turn = 0; turn < 50; turn++) {
        Location view;
        view_at(&view, "0", "0", "2.5", 300, 200, 0);
        view.rotate = random_between(&random, -800, 800);
        view.flip = turn % 2;
        Position at = {random_between(&random, 0, 300), random_between(&random, 0, 200)};
        double x = (at.x - 150) * 4 / (2.5 * 200), y = (100 - at.y) * 4 / (2.5 * 200) * (view.flip ? -1 : 1);
        double angle = view.rotate * M_PI / 180;
        WideComplex offset = view_offset(&view, at);
        assert_near(wide_to_double(wide_re(offset)), x * cos(angle) - y * sin(angle), 1e-13);
        assert_near(wide_to_double(wide_im(offset)), x * sin(angle) + y * cos(angle), 1e-13);
        location_clear(&view);
    }
}

static void a_pinned_point_stays_under_the_cursor_to_any_depth(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-0.5", "0", "1", 640, 360, 0);
    view.rotate = 33;
    Position cursor = {123.25, 300.5};
    Point point;
    point_init(&point);
    for (int bla = 0; bla < 60; bla++) {
        view_point(&view, cursor, &point);
        view_set_zoom(&view, wide_times(view.zoom, 1e100));
        point_refine(&point, view_precision(&view));
        view_pin(&view, &point, cursor);
        Position found = view_position(&view, &point);
        assert_near(found.x, cursor.x, 1e-6);
        assert_near(found.y, cursor.y, 1e-6);
    }
    assert_near(wide_log2(view.zoom), 6000 * log2(10), 1e-6);
    point_clear(&point);
    location_clear(&view);
}

static void a_decimal_stays_itself_when_it_gains_digits(void **state) {
    (void)state;
    const char *const texts[] = {"-0.1", "0.123456789012345678901234567890123456789012345678901", "1e-400", "120", "0"};
    Point point;
    point_init(&point);
    for (int i = 0; i < COUNT_OF(texts); i++) {
        assert_true(decimal_read(point.re, texts[i]));
        assert_decimal(point.re, texts[i]);
        point_refine(&point, 5000);
        assert_decimal(point.re, texts[i]);
    }
    point_clear(&point);
}

static void only_plain_decimals_are_read(void **state) {
    (void)state;
    const char *const texts[] = {"", "nan", "inf", "1@5", "0x10", "1e", ".", "1.2.3", " 1", "1e999999999999"};
    mpfr_t number;
    mpfr_init_set_si(number, 7, MPFR_RNDN);
    for (int i = 0; i < COUNT_OF(texts); i++) assert_false(decimal_read(number, texts[i]));
    assert_decimal(number, "7");
    mpfr_clear(number);
}

static void wide_numbers_reach_past_doubles(void **state) {
    (void)state;
    Wide tiny = wide_scaled(3, -20000), huge = wide_scaled(5, 20000);
    assert_near(wide_to_double(wide_mul(tiny, huge)), 15, 0);
    assert_near(wide_to_double(wide_div(wide_add(tiny, tiny), tiny)), 2, 0);
    assert_near(wide_to_double(tiny), 0, 0);
    assert_true(wide_less(wide_from(0), tiny) && wide_less(tiny, huge) && !wide_less(tiny, tiny));
    WideComplex z = wide_complex_scaled(3, 4, -9000), one = wide_complex_mul(z, wide_complex_inverse(z));
    assert_near(wide_log2(wide_complex_abs(z)), log2(5) - 9000, 1e-9);
    assert_near(wide_to_double(wide_re(one)), 1, 1e-15);
    assert_near(wide_to_double(wide_im(one)), 0, 1e-15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_lie_where_the_formula_says),
        cmocka_unit_test(a_pinned_point_stays_under_the_cursor_to_any_depth),
        cmocka_unit_test(a_decimal_stays_itself_when_it_gains_digits),
        cmocka_unit_test(only_plain_decimals_are_read),
        cmocka_unit_test(wide_numbers_reach_past_doubles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
