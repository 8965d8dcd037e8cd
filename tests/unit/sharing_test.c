// The choice between a team and one thread, on a made-up clock.
#include "base/sharing.h"
#include "support/testing.h"

// The time of 100,000 jobs, as a share of their time alone. Shared, the first half take so long, and the rest so long.
static double time_with_sharing(double early, double late) {
    enum { JOBS = 100000 };
    const double alone = 1e-4;
    Sharing sharing = {0};
    double total = 0;
    for (int job = 0; job < JOBS; job++) {
        double seconds = alone * (!sharing.shared ? 1 : job < JOBS / 2 ? early : late);
        sharing_note(&sharing, 1, seconds);
        total += seconds;
    }
    return total / (JOBS * alone);
}

static void work_is_shared_only_while_that_pays(void **state) {
    (void)state;
    assert_true(time_with_sharing(0.5, 0.5) < 0.52);
    assert_true(time_with_sharing(2, 2) < 1.02);
    assert_true(time_with_sharing(100, 100) < 1.02);
    assert_true(time_with_sharing(0.5, 30) < 0.78);
    assert_true(time_with_sharing(30, 0.5) < 0.78);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(work_is_shared_only_while_that_pays)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
