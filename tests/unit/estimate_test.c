// The time that long work has left.
#include "support/testing.h"

#include "base/estimate.h"

static void steady_work_is_foretold_and_a_new_stage_starts_afresh(void **state) {
    (void)state;
    const char *first = "orbit", *second = "pixels";
    Estimate estimate = {0};
    for (int tick = 0; tick <= 8; tick++) estimate_update(&estimate, first, tick / 128.0, 1000 + tick);
    assert_string_equal(estimate.time_left, "2:01 left"); // it never says 0:00
    estimate_update(&estimate, second, 0.5, 1009);
    assert_string_equal(estimate.time_left, "");
    estimate_update(&estimate, second, 0.5 + 0x1p-14, 1010);
    assert_string_equal(estimate.time_left, "2:16:32 left");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(steady_work_is_foretold_and_a_new_stage_starts_afresh)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
