// The choice between a team and one thread, on a made-up clock.
#include "base/sharing.h"
#include "support/testing.h"

// The time of 100,000 jobs, as a share of their time alone. Shared, the first half take so long, and the rest so long.
// Other programs may interrupt every so many jobs, for as long as twenty take.
static double time_with_sharing(double early, double late, int interval) {
    enum { JOBS = 100000, INTERRUPTION = 20 };
    const double alone = 1e-4;
    Sharing sharing = {0};
    double total = 0, total_alone = 0;
    for (int job = 0; job < JOBS; job++) {
        double undisturbed = !sharing.shared ? 1 : job < JOBS / 2 ? early : late;
        double delay = job % interval ? 0 : INTERRUPTION;
        sharing_note(&sharing, 1, (undisturbed + delay) * alone);
        total += undisturbed + delay;
        total_alone += 1 + delay;
    }
    return total / total_alone;
}

static void work_is_shared_only_while_that_pays(void **state) {
    (void)state;
    enum { SELDOM = 5000, OFTEN = 20 };
    assert_true(time_with_sharing(0.5, 0.5, SELDOM) < 0.52);
    assert_true(time_with_sharing(2, 2, SELDOM) < 1.02);
    assert_true(time_with_sharing(100, 100, SELDOM) < 1.02);
    assert_true(time_with_sharing(0.5, 30, SELDOM) < 0.78);
    assert_true(time_with_sharing(30, 0.5, SELDOM) < 0.78);
    assert_true(time_with_sharing(1.5, 1.5, OFTEN) < 1.02);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(work_is_shared_only_while_that_pays)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
