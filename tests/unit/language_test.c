// What typed formulas mean, and what is said of those that mean nothing.
#include <stdlib.h>

#include "formula/built_in.h"
#include "support/typed.h"
#include "text/text.h"
#include "text/text_buffer.h"

// Of the point 2, in doubles and in full precision alike.
static int64_t count_at_two(const char *const *settings) {
    Location view;
    view_at(&view, "2", "0", "1", 1, 1, 50);
    view_take_settings(&view, settings);
    Field field = field_of(&view, (RenderOptions){.threads = 1}, FIELD_COUNTS);
    int64_t count = field.counts[0];
    CountRange precise = solver_for(&view)->prove(&view, view.iterations, (Position){0.5, 0.5}, 0, NULL);
    if (precise.least != (count == COUNT_INSIDE ? PROOF_INSIDE : count))
        fail_msg("%s: the count is %d, and %d in full precision", settings[1], (int)count, (int)precise.least);
    field_free(&field);
    location_clear(&view);
    return count;
}

// Where c is 2. The values on cuts are those of C, for a part that is +0.
static const char *const values[][2] = {
    {"1 + c*3", "7"},
    {"c - 1 - 1", "0"},
    {"8/c/c", "2"},
    {"-c^2", "-4"},
    {"c^3^2", "512"},
    {"c^-1", "0.5"},
    {"(c + 2)^-1.5", "0.125"},
    {"--c", "2"},
    {"3c^2*c", "24"},
    {"3 (c + 1)^2", "27"},
    {"2e1c", "40"},
    {"2exp(c - 2)", "2"},
    {"c*2c", "8"},
    {"2|c - 5|", "6"},
    {"||c - 7| - 9|", "4"},
    {"|3 + c*2i|", "5"},
    {"|c*i|^2", "4"},
    {"(c + 9i < 3) + (c <= 2) + (c > 2) + (c >= 2 + i) + (c == 2 + i) + (c != 2)", "4"},
    {"c > 1 or c > 5 and c > 6", "1"},
    {"not c > 5 and c", "1"},
    {"not c*i", "1"},
    {"if(c > 1, 5i, 1/(c - 2))", "5i"},
    {"min(c, 1 + 9i) + max(c, 1)", "3 + 9i"},
    {"floor(c*1.3 - 0.5i)", "2 - i"},
    {"floor(49c/2/49)", "1"},
    {"(0.1 + 0.2 == 0.3) + floor(0.3*10) + c", "6"},
    {"conj(c + i) + re(c*i + 3) + im(c*i)", "7 - i"},
    {"(c - 2)^2.5 + (c - 2)^(1 + i) + (c - 2)^c + (c - 2)^0", "1"},
    {"(-c)^3", "-8"},
    {"e^(c*pi*i/2)", "-1"},
    {"arg(-c)", "pi"},
    {"log(-c/2)", "pi*i"},
    {"sqrt(conj(-2c))", "2i"},
    {"(-4c)^(1/3)", "1 + 1.7320508075688772i"},
    {"asin(c)", "pi/2 + 1.3169578969248166i"},
    {"asin(-c)", "-pi/2 + 1.3169578969248166i"},
    {"acos(c)", "-1.3169578969248166i"},
    {"acosh(-c)", "1.3169578969248166 + pi*i"},
    {"atanh(-c)", "-0.5493061443340549 + pi/2*i"},
    {"atan(-c*i)", "pi/2 - 0.5493061443340549i"},
    {"asinh(-c*i)", "1.3169578969248166 - pi/2*i"},
    {"tan(1 + c*1e6i)", "i"},
    {"1e200*(1 + i)*c / (1e200*(c + c*i))", "1"},
    {"|c*1e-200*(3 + 4i)|*1e200", "10"},
    {"1e20*(sinh(c*1e-20) + asin(c*1e-20i) + atanh(c*1e-20))", "4 + 2i"},
    {"a = c; a = a*a\n b = (a +\n 1); b +\n last + pixel + n", "8"},
    {"R/c", "128"},
    {"R = 3; e = 4; R + e + c", "9"},
};

static void values_read_as_mathematics_does(void **state) {
    (void)state;
    for (int i = 0; i < COUNT_OF(values); i++) {
        char *until = text_format("n > 1 or |z - (%s)| < 1e-13", values[i][1]);
        char *finite = text_format("%s; if(|z| < 1e9, z, 1e9)", values[i][0]);
        if (count_at_two(SETTINGS("formula", finite, "until", until)) != 1)
            fail_msg("%s is not %s", values[i][0], values[i][1]);
        free(until);
        free(finite);
    }
}

static void variables_carry_from_step_to_step(void **state) {
    (void)state;
    // Fibonacci's numbers, of which 89 is the tenth after 0 and 1.
    assert_int_equal(count_at_two(SETTINGS("formula", "t = z + y; y = z; z = t", "start", "1", "until", "z == 89")),
                     10);
    assert_int_equal(count_at_two(SETTINGS("formula", "c = 2c; z = c", "until", "z > 100")), 6);
    assert_int_equal(count_at_two(SETTINGS("formula", "z + n", "until", "z - last == 7 and n == 7")), 7);
    assert_int_equal(count_at_two(SETTINGS("formula", "z + a", "param", "a = 9, b = 2", "param", "a = 64")), 5);
    assert_int_equal(count_at_two(SETTINGS("formula", "1/(n - 3)")), 3);
    assert_int_equal(count_at_two(SETTINGS("formula", "exp(z + c)", "until", "0")), 3);
    assert_int_equal(count_at_two(SETTINGS("formula", "1 - z")), COUNT_INSIDE);
}

static void a_julia_set_starts_at_the_pixel(void **state) {
    (void)state;
    const char *until = "z == 2 + 5*n and pixel == 2 and n == 3";
    assert_int_equal(count_at_two(SETTINGS("formula", "z + c", "start", "z = 9", "julia", "5,0", "until", until)), 3);
}

static void a_built_in_formula_takes_a_start_and_a_test(void **state) {
    (void)state;
    assert_int_equal(count_at_two(SETTINGS("formula", "mandelbrot", "start", "1", "until", "z == 123")), 3);
    assert_int_equal(count_at_two(SETTINGS("formula", "mandelbrot,tricorn^3", "until", "z == 102")), 3);
}

static const struct {
    const char *setting, *text, *message;
} mistakes[] = {
    {"formula", "z^2 +", "formula: column 6: a value is missing"},
    {"formula", "z^2 + * c", "column 7: a value is missing before *"},
    {"formula", "sin(z + c", "column 4: this ( is not closed"},
    {"formula", "|z + c", "column 1: this | is not closed"},
    {"formula", "z + c)", "column 6: this ) closes"},
    {"formula", "1/2z", "column 3: this is ambiguous"},
    {"formula", "z^2c", "column 3: this is ambiguous"},
    {"formula", "(z + 1)(z - 1)", "column 8: an operator, such as *, is missing"},
    {"formula", "sinn(z) + c", "column 1: unknown function sinn; did you mean sin?"},
    {"formula", "sqr(z) + c", "unknown function sqr; did you mean z^2, or sqrt?"},
    {"formula", "cot(z) + c", "unknown function cot; did you mean 1/tan(z)?"},
    {"formula", "z^2 + 0.5j", "column 10: unknown name j; did you mean i?"},
    {"formula", "NaN", "column 1: NaN is not a finite number"},
    {"formula", "inf = 1; z + inf", "column 1: inf is built in"},
    {"formula", "z + pixle", "column 5: unknown name pixle; did you mean pixel?"},
    {"formula", "z^2 + C", "did you mean c?"},
    {"formula", "z^2 + cz", "did you mean c*z?"},
    {"formula", "z^2 + k", "column 7: unknown name k, which is neither assigned nor a parameter"},
    {"formula", "sin z", "column 1: sin needs brackets"},
    {"formula", "if(z, c)", "if takes 3 values, not 2"},
    {"formula", "z**2 + c", "column 2: \"*\" cannot stand here: a power is written with ^"},
    {"formula", "z = c\npi = 3", "line 2, column 1: pi is built in"},
    {"formula", "z + inf", "column 5: inf is not a finite number"},
    {"formula", "z + 1e999", "column 5: 1e999 is over the limit"},
    {"formula", "newtom", "did you mean newton?"},
    {"formula", "lyapunov", "is not one of mandelbrot, burning-ship"},
    {"start", "z = x", "start: column 5: unknown name x"},
    {"until", "1 < |z| < 2", "until: column 9: two comparisons"},
    {"until", "z = 1", "a test for equality is =="},
    {"until", "smooth > 3", "unknown name smooth"},
    {"paint", "arg(w)", "paint: column 5: unknown name w"},
    {"param", "a", "column 1: a parameter is written like"},
    {"param", "c=1", "c is built in"},
    {"param", "a=z", "column 3: unknown name z"},
    {"param", "a=1/0", "not a finite number"},
    {"param", "a=0.5,0.3", "column 6: \",\" cannot stand here: a number is written like 0.5 + 0.3i"},
};

static void expect_mistake(const char *setting, const char *text, const char *message) {
    Location view;
    Error error = {0};
    location_init(&view);
    if (setting_set(&view, setting, text, &error) || !strstr(error.message, message))
        fail_msg("%.80s gave \"%s\"", text, error.message);
    assert_int_equal(error.status, STATUS_BAD_INPUT);
    assert_null(view.source);
    location_clear(&view);
}

static void a_mistake_has_its_column_and_cause(void **state) {
    (void)state;
    for (int i = 0; i < COUNT_OF(mistakes); i++)
        expect_mistake(mistakes[i].setting, mistakes[i].text, mistakes[i].message);
}

// Free it.
static char *repeated(const char *before, const char *middle, const char *after, int times) {
    TextBuffer text = {0};
    for (int i = 0; i < times; i++) text_append(&text, "%s", before);
    text_append(&text, "%s", middle);
    for (int i = 0; i < times; i++) text_append(&text, "%s", after);
    return text_finish(&text);
}

static void the_limits_are_kept_and_all_within_them_runs(void **state) {
    (void)state;
    char *within[] = {repeated("(", "c", ")", 200), repeated("", "c", "+0", 32767), repeated("-", "c", "", 65534)};
    char *beyond[] = {repeated("(", "c", ")", 201), repeated("", "c", "^1", 201), repeated("", "c", "+0", 32768)};
    for (int i = 0; i < COUNT_OF(within); i++) {
        assert_int_equal(count_at_two(SETTINGS("formula", within[i], "until", "z == 2")), 1);
        expect_mistake("formula", beyond[i], i < 2 ? "limit of 200 deep" : "limit of 64 KiB");
        free(within[i]);
        free(beyond[i]);
    }
}

// So many that a batch has to be taken in parts.
static void hundreds_of_variables_fit(void **state) {
    (void)state;
    enum { VARIABLES = 300 };
    TextBuffer text = {0};
    text_append(&text, "z = v%d", VARIABLES);
    for (int i = VARIABLES; i > 0; i--) text_append(&text, "; v%d = v%d", i, i - 1);
    text_append(&text, "; v0 = c");
    char *formula = text_finish(&text);
    Location view;
    view_at(&view, "0", "0", "1", 200, 1, 2 * VARIABLES);
    view_take_settings(&view, SETTINGS("formula", formula, "until", "z > 0"));
    Renderer *renderer = renderer_create(&(RenderOptions){.threads = 1}, &(Error){0});
    Position positions[1600];
    int64_t counts[COUNT_OF(positions)];
    for (int i = 0; i < COUNT_OF(positions); i++) positions[i] = (Position){i % 2 ? 150 : 50, 0.5};
    view.iterations = VARIABLES + 2;
    assert_true(renderer_prepare(renderer, &view, FIELD_COUNTS, NULL, &(Error){0}));
    assert_true(renderer_count(renderer, positions, counts, COUNT_OF(positions), NULL, &(Error){0}));
    for (int i = 0; i < COUNT_OF(positions); i++) assert_int_equal(counts[i], i % 2 ? VARIABLES + 2 : COUNT_INSIDE);
    renderer_destroy(renderer);
    location_clear(&view);
    free(formula);
}

// `expected` is NULL for a typed one.
static void expect_built_in(const char *const *settings, const char *expected, double radius) {
    Location view, named;
    location_init(&view);
    location_init(&named);
    view_take_settings(&view, settings);
    if (expected) view_take_settings(&named, SETTINGS("formula", expected));
    if (view.typed != !expected || !formula_equal(&view.formula, &named.formula) || view.escape_radius != radius)
        fail_msg("%s is not taken as %s", settings[1], expected ? expected : "typed");
    location_clear(&view);
    location_clear(&named);
}

static void text_that_is_a_built_in_formula_is_known(void **state) {
    (void)state;
    expect_built_in(SETTINGS("formula", "z*z + c"), "mandelbrot", 256);
    expect_built_in(SETTINGS("formula", "t = z^p; z = c + z*t", "param", "p=6/2", "start", "0"), "mandelbrot^4", 256);
    expect_built_in(SETTINGS("formula", "conj(z)^3 + c", "until", "|z| > 64"), "tricorn^3", 64);
    expect_built_in(SETTINGS("formula", "(abs(re(z)) - im(z)*i)^2 + c", "paint", "n + z"), "perpendicular", 256);
    const char *const others[][3] = {
        {"z^2 + pixel", "start", "0"},     {"z^2 + c + 1e-30", "start", "0"},  {"z^2 - c", "start", "0"},
        {"z^11 + c", "start", "0"},        {"z*conj(z) + c", "start", "0"},    {"z^2 + c", "start", "1e-400"},
        {"z^2 + c", "start", "c = pixel"}, {"z^2 + c; c = c/2", "start", "0"}, {"z^2 + c", "until", "|z| > 1.5"},
        {"z^2 + c", "until", "|z| > 2R"},  {"z^2 + c", "paint", "last"},       {"z^2 + c", "paint-inside", "z"}};
    for (int i = 0; i < COUNT_OF(others); i++)
        expect_built_in(SETTINGS("formula", others[i][0], others[i][1], others[i][2]), NULL, 256);
}

// The text of a list of steps draws the same as the list, and the text of one step is known again.
static void a_built_in_formula_can_be_spelt(void **state) {
    (void)state;
    Random random = {23};
    for (int trial = 0; trial < 40; trial++) {
        Location view;
        view_at(&view, "0.01", "0.02", "1.5", 16, 12, 12);
        view.formula = random_formula(&random);
        Formula formula = view.formula;
        Field built_in =
            field_of(&view, (RenderOptions){.engine.precision = PRECISION_DOUBLE, .threads = 1}, FIELD_COUNTS);
        char *text = formula_spell(&formula);
        view_take_settings(&view, SETTINGS("formula", text));
        if (formula.count == 1 && (view.typed || !formula_equal(&view.formula, &formula))) fail_msg("%s", text);
        view_take_settings(&view, SETTINGS("until", "not |z| <= R"));
        Field typed = field_of(&view, (RenderOptions){.threads = 1}, FIELD_COUNTS);
        if (!view.typed || field_differences(&built_in, &typed)) fail_msg("%s draws another picture", text);
        field_free(&built_in);
        field_free(&typed);
        free(text);
        location_clear(&view);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_read_as_mathematics_does),
        cmocka_unit_test(variables_carry_from_step_to_step),
        cmocka_unit_test(a_julia_set_starts_at_the_pixel),
        cmocka_unit_test(a_built_in_formula_takes_a_start_and_a_test),
        cmocka_unit_test(a_mistake_has_its_column_and_cause),
        cmocka_unit_test(the_limits_are_kept_and_all_within_them_runs),
        cmocka_unit_test(hundreds_of_variables_fit),
        cmocka_unit_test(text_that_is_a_built_in_formula_is_known),
        cmocka_unit_test(a_built_in_formula_can_be_spelt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
