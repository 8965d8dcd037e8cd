// Values as people type them, against what they plainly mean.
#include <stdlib.h>

#include "formats/settings/settings.h"
#include "support/testing.h"

typedef struct {
    const char *setting, *typed;
    const char *expected; // the value, or words of the refusal
} Case;

static const Case accepted[] = {
    {"re", "\u22120.75", "-0.75"},
    {"re", " + .5 ", "0.5"},
    {"re", "-0,75", "-0.75"},
    {"re", "-1,750", "-1.75"},
    {"re", "-0.743 643 887\n037", "-0.743643887037"},
    {"re", "-000.0", "0"},
    {"re", "\uff11\uff0e\uff15", "1.5"},
    {"re", "1e-99999999999999999999", "0"},
    {"im", "0.10000000000000000000000000000000000000001", "0.10000000000000000000000000000000000000001"},
    {"zoom", "1.5E+10", "1.5e10"},
    {"zoom", "1.00e014", "1e14"},
    {"zoom", "1,500e10", "1.5e10"},
    {"zoom", "1.5 \u00d7 10^10", "1.5e10"},
    {"zoom", "10^100", "1e100"},
    {"zoom", "1,234,567.5", "1234567.5"},
    {"zoom", "1.234.567,5", "1234567.5"},
    {"zoom", "0,500", "0.5"},
    {"zoom", "1.500", "1.5"},
    {"zoom", "0.1", "0.1"},
    {"zoom", "0.30000000000000004", "0.30000000000000004"},
    {"zoom", "1e-6", "0.000001"},
    {"zoom", "4e5000", "4e5000"},
    {"iterations", "1,000,000", "1000000"},
    {"iterations", "1.000.000", "1000000"},
    {"iterations", "1\u202f000\u00a0000", "1000000"},
    {"iterations", "1'000", "1000"},
    {"iterations", "10_00", "1000"},
    {"iterations", "8,000", "8000"},
    {"iterations", "2.500", "2500"},
    {"iterations", "4036.0", "4036"},
    {"iterations", "1e15", "1000000000000000"},
    {"iterations", "AUTO", "auto"},
    {"power", "3.000", "3"},
    {"size", "1,920 \u00d7 1080", "1920x1080"},
    {"formula", "Burning Ship", "burning-ship"},
    {"palette", "Gray", "grey"},
    {"palette", "#FF8000,#000001", "#ff8000 #000001"},
    {"flip", "Yes", "true"},
    {"julia", "0,1", "0,1"},
    {"julia", "(-0.8, 0.156)", "-0.8,0.156"},
    {"julia", "-0,8; 0,156", "-0.8,0.156"},
    {"julia", "-0,8, 0,156", "-0.8,0.156"},
    {"julia", "-0,8,0,156", "-0.8,0.156"},
    {"julia", "-0,8 -0,156", "-0.8,-0.156"},
    {"julia", "-8e-1 - 1.56e-1i", "-0.8,-0.156"},
    {"julia", "-0.8+i*0.156", "-0.8,0.156"},
    {"julia", "-0.8 + -0.156i", "-0.8,-0.156"},
    {"julia", "-0.8, 0.156j", "-0.8,0.156"},
    {"julia", "-0,5i", "0,-0.5"},
    {"julia", "0.3,-0.5i", "0.3,-0.5"},
    {"julia", "-i", "0,-1"},
};

static const Case refused[] = {
    {"re", "nan", "finite"},
    {"re", "-Infinity", "finite"},
    {"re", "1@5", "not a number"},
    {"re", "0x10", "not a number"},
    {"re", "1e", "not a number"},
    {"re", "--1", "not a number"},
    {"re", "0.1 0.2", "not a number"},
    {"re", "1, 5", "not a number"},
    {"re", "1e99999999999999999999", "1e15"},
    {"re", " ", "missing"},
    {"zoom", "1,500", "ambiguous"},
    {"zoom", "1,50,0", "not a number"},
    {"zoom", "9.99999e-7", "1e-6"},
    {"zoom", "1.00001e1000000", "1e1000000"},
    {"zoom", "-2", "1e-6"},
    {"zoom", "0", "1e-6"},
    {"iterations", "1.000", "ambiguous"},
    {"iterations", "10.5", "whole"},
    {"iterations", "100 20", "not a number"},
    {"iterations", "1000000000000001", "1e15"},
    {"iterations", "0", "1 to"},
    {"size", "1000001x1", "1000000"},
    {"size", "640", "1280x720"},
    {"escape-radius", "1.99", "2 to"},
    {"rotate", "1e400", "outside"},
    {"power", "11", "2 to 10"},
    {"flip", "-1", "neither"},
    {"formula", "lyapunov", "tricorn"},
    {"palette", "#ff80", "not a colour"},
    {"julia", "0.3", "not a point"},
    {"julia", "1,2,3", "not a point"},
    {"julia", "0.1i + 0.2", "must come last"},
    {"julia", "0,inf", "finite"},
    {"bounds", "1,-1,-1,1", "less than"},
    {"bounds", "0,1,0", "four"},
    {"bounds", "-1e9,1e9,-1,1", "1e-6"},
};

static void assert_value(const Location *location, const Case *test, const char *expected) {
    char *value = setting_get(location, test->setting);
    if (strcmp(value, expected) != 0) fail_msg("%s = \"%s\" gave %s", test->setting, test->typed, value);
    free(value);
}

static void values_mean_what_was_typed(void **state) {
    (void)state;
    for (const Case *test = accepted; test < accepted + COUNT_OF(accepted); test++) {
        Location location;
        location_init(&location);
        Error error;
        if (!setting_set(&location, test->setting, test->typed, &error)) fail_msg("%s", error.message);
        assert_value(&location, test, test->expected);
        location_clear(&location);
    }
}

static void bad_values_are_explained_and_change_nothing(void **state) {
    (void)state;
    for (const Case *test = refused; test < refused + COUNT_OF(refused); test++) {
        Location location;
        location_init(&location);
        char *before = setting_get(&location, test->setting);
        Error error = {0};
        if (setting_set(&location, test->setting, test->typed, &error) || !strstr(error.message, test->expected))
            fail_msg("%s = \"%s\" gave \"%s\"", test->setting, test->typed, error.message);
        assert_int_equal(error.status, STATUS_BAD_INPUT);
        if (before) assert_value(&location, test, before);
        free(before);
        location_clear(&location);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_mean_what_was_typed),
        cmocka_unit_test(bad_values_are_explained_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
