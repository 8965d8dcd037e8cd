// The bound on the window's GPU memory.
#include "support/testing.h"

#include "gl/budget.h"

static const Budget plenty = {.most_side = 16384};

static int samples_held(const Budget *budget, int width, int height, Coloring coloring) {
    Location view = {.width = width, .height = height, .samples = 8, .look.coloring = coloring};
    return budget_level(budget, &view) == LEVEL_PIXELS ? budget_samples(budget, &view) : 0;
}

// A sample takes 8 bytes, or 16 with slopes, and a pixel 4 at each level.
static void screens_get_the_samples_that_fit(void **state) {
    (void)state;
    assert_int_equal(samples_held(&plenty, 1920, 1080, COLORING_SMOOTH), 4);
    assert_int_equal(samples_held(&plenty, 1920, 1080, COLORING_RELIEF), 3);
    assert_int_equal(samples_held(&plenty, 2560, 1440, COLORING_SMOOTH), 3);
    assert_int_equal(samples_held(&plenty, 3840, 2160, COLORING_SMOOTH), 2);
    assert_int_equal(samples_held(&plenty, 3840, 2160, COLORING_RELIEF), 1);
    assert_int_equal(samples_held(&plenty, 7680, 4320, COLORING_RELIEF), 1);
    assert_int_equal(samples_held(&(Budget){.most_side = 4096}, 1920, 1080, COLORING_SMOOTH), 2);
}

static void charts_and_three_frames_stay_under_512_mb_at_4k(void **state) {
    (void)state;
    Location view = {.width = 3840, .height = 2160};
    assert_true(budget_bytes(&plenty, &view) + 3 * 4 * 3840 * 2160 < 508000000);
}

static void each_refusal_asks_for_less_until_there_is_no_less(void **state) {
    (void)state;
    Budget budget = plenty;
    Location view = {.width = 1920, .height = 1080};
    int refusals = 0;
    while (budget_shrink(&budget, budget_bytes(&budget, &view))) refusals++;
    assert_in_range(refusals, 1, 16);
    assert_int_equal(budget_level(&budget, &view), LEVEL_BASE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(screens_get_the_samples_that_fit),
        cmocka_unit_test(charts_and_three_frames_stay_under_512_mb_at_4k),
        cmocka_unit_test(each_refusal_asks_for_less_until_there_is_no_less),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
