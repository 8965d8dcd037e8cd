// What a field holds, and that no shortcut and no way of sharing the work changes it.
#include "support/fields.h"

static int differences_between(const Location *view, RenderOptions first, RenderOptions second, Channels channels) {
    Field a = field_of(view, first, channels), b = field_of(view, second, channels);
    int differences = field_differences(&a, &b);
    field_free(&a);
    field_free(&b);
    return differences;
}

static void shortcuts_change_one_pixel_in_ten_thousand_at_most(void **state) {
    (void)state;
    const char *const far_zooms[] = {"1e-6", "0.003", "0.05", "1.2"};
    for (int turn = 0; turn < 18; turn++) {
        Random random = {(uint64_t)turn};
        Location view;
        view_at(&view, "-0.5", "0", far_zooms[MIN(turn, 3)], 240, 125 + turn % 2, 300 << turn % 3);
        view_wander(&view, MAX(turn - 3, 0), &random);
        view.escape_radius = turn % 2 ? 2 : 256;
        assert_in_range(differences_between(&view, (RenderOptions){0}, (RenderOptions){.exact = true}, FIELD_COUNTS), 0,
                        3);
        location_clear(&view);
    }
}

// Beside the cusp, bulbs a few pixels wide fill the frame, and one pixel in sixty lies in a channel between them.
static void channels_between_crowded_bulbs_are_not_filled(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0.2500118543", "0", "430000", 64, 36, 4000);
    view.rotate = 4;
    assert_int_equal(differences_between(&view, (RenderOptions){0}, (RenderOptions){.exact = true}, FIELD_COUNTS), 0);
    location_clear(&view);
}

static void islands_of_other_formulas_survive(void **state) {
    (void)state;
    for (int turn = 0; turn < 2 * FORMULA_KINDS; turn++) {
        Location view;
        view_at(&view, "0", "0", "0.8", 200, 150, 200);
        view.formula = formula_named(turn / 2, 2 + turn % 3);
        if (turn % 2) view_make_julia(&view, "0.4", turn == 3 ? "0" : "0.5");
        assert_in_range(differences_between(&view, (RenderOptions){0}, (RenderOptions){.exact = true}, FIELD_COUNTS), 0,
                        3);
        location_clear(&view);
    }
}

static void threads_and_instruction_sets_agree(void **state) {
    (void)state;
    Random random = {3};
    Location view;
    view_at(&view, "-0.5", "0", "1", 70, 45, ITERATIONS_AUTO);
    for (int stage = 0; stage < 4; stage++) {
        for (Isa isa = ISA_SCALAR; isa < ISA_KINDS; isa++) {
            RenderOptions other = {.isa = isa, .threads = 2 + (int)isa};
            if (isa_available(isa))
                assert_int_equal(differences_between(&view, (RenderOptions){.threads = 1}, other, FIELD_SMOOTH), 0);
        }
        view.iterations = 1000;
        view_wander(&view, 7, &random);
    }
    location_clear(&view);
}

// The Julia set of 0 is the unit circle, where z_n = z^(p^n) gives the smooth count in closed form.
static void smooth_counts_and_slopes_outside_the_circle(void **state) {
    (void)state;
    for (int power = 2; power <= 4; power++) {
        Location view;
        view_at(&view, "0", "0", "1", 40, 40, 100);
        view_make_julia(&view, "0", "0");
        formula_set_power(&view.formula, power);
        view.escape_radius = power == 3 ? 2 : 1000;
        Field field = field_of(&view, (RenderOptions){0}, FIELD_SLOPES);
        for (int i = 0; i < 40 * 40; i++) {
            int row = i / 40;
            double x = (i % 40 - 19.5) / 10, y = (19.5 - row) / 10, r = hypot(x, y);
            assert_int_equal(field.counts[i] == COUNT_INSIDE, r < 1);
            if (r < 1.1) continue;
            double smooth = 1 - log(log(r) / log(view.escape_radius)) / log(power);
            double steepness = -0.1 / (r * log(r) * log(power));
            assert_true(fabs((double)field.counts[i] + field.planes[CHANNEL_FRACTION][i] - smooth) < 1e-5);
            double miss = hypot(field.planes[CHANNEL_SLOPE_X][i] - steepness * x / r,
                                field.planes[CHANNEL_SLOPE_Y][i] + steepness * y / r);
            assert_true(miss < 0.03 * fabs(steepness));
        }
        field_free(&field);
        location_clear(&view);
    }
}

static void mirrored_slopes_are_the_computed_ones(void **state) {
    (void)state;
    for (int height = 40; height <= 41; height++) {
        Location view;
        view_at(&view, "-0.5", "0", "1.5", 64, height, 200);
        Field mirrored = field_of(&view, (RenderOptions){0}, FIELD_SLOPES);
        Field exact = field_of(&view, (RenderOptions){.exact = true}, FIELD_SLOPES);
        for (int i = 0; i < 64 * height; i++)
            assert_true(mirrored.planes[CHANNEL_SLOPE_X][i] == exact.planes[CHANNEL_SLOPE_X][i] &&
                        mirrored.planes[CHANNEL_SLOPE_Y][i] == exact.planes[CHANNEL_SLOPE_Y][i]);
        field_free(&mirrored);
        field_free(&exact);
        location_clear(&view);
    }
}

static void engines_agree_on_the_smooth_count(void **state) {
    (void)state;
    Location view;
    view_at(&view, "0", "1", "1e7", 48, 27, 1000);
    Field plain = field_of(&view, (RenderOptions){.engine.precision = PRECISION_DOUBLE}, FIELD_SMOOTH);
    Field deep = field_of(&view, (RenderOptions){.engine.precision = PRECISION_PERTURB}, FIELD_SMOOTH);
    for (int i = 0; i < 48 * 27; i++)
        assert_true(fabs((double)(plain.counts[i] - deep.counts[i]) + plain.planes[CHANNEL_FRACTION][i] -
                         deep.planes[CHANNEL_FRACTION][i]) < 1e-3);
    field_free(&plain);
    field_free(&deep);
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shortcuts_change_one_pixel_in_ten_thousand_at_most),
        cmocka_unit_test(channels_between_crowded_bulbs_are_not_filled),
        cmocka_unit_test(islands_of_other_formulas_survive),
        cmocka_unit_test(threads_and_instruction_sets_agree),
        cmocka_unit_test(smooth_counts_and_slopes_outside_the_circle),
        cmocka_unit_test(mirrored_slopes_are_the_computed_ones),
        cmocka_unit_test(engines_agree_on_the_smooth_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
