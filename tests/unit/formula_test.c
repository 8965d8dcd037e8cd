// Formulas as lists of steps: their folds, their spelling, and the counts that their definitions give.
#include <complex.h>
#include <stdlib.h>

#include "formats/settings/settings.h"
#include "support/fields.h"

static double complex folded(unsigned fold, double complex z) {
    double x = fold & FOLD_ABS_X ? fabs(creal(z)) : creal(z), y = fold & FOLD_ABS_Y ? fabs(cimag(z)) : cimag(z);
    return (fold & FOLD_SWAP ? y : x) * (fold & FOLD_NEG_X ? -1 : 1) +
           I * (fold & FOLD_SWAP ? x : y) * (fold & FOLD_NEG_Y ? -1 : 1);
}

static void two_folds_make_one(void **state) {
    (void)state;
    for (unsigned turn = 0; turn < 4 * FOLD_KINDS * FOLD_KINDS; turn++) {
        unsigned first = turn / 4 % FOLD_KINDS, second = turn / 4 / FOLD_KINDS;
        double complex z = (turn & 1 ? 2 : -2) + I * (turn & 2 ? 3 : -3);
        assert_true(folded(fold_then(first, second), z) == folded(second, folded(first, z)));
    }
}

static void set(Location *view, const char *name, const char *text) {
    Error error;
    if (!setting_set(view, name, text, &error)) fail_msg("%s", error.message);
}

static void assert_spelt(const Location *view, const char *name, const char *expected) {
    char *text = setting_get(view, name);
    assert_string_equal(text, expected);
    free(text);
}

static void a_step_keeps_its_own_power(void **state) {
    (void)state;
    Location view;
    location_init(&view);
    set(&view, "formula", "Mandelbrot^2, Burning Ship, negx.absy.pow.absx.swap^10");
    set(&view, "power", "3");
    assert_spelt(&view, "formula", "mandelbrot^2,burning-ship,absy.negx.pow.absx.swap^10");
    set(&view, "formula", "absy.absx.pow^5");
    assert_spelt(&view, "formula", "burning-ship");
    assert_spelt(&view, "power", "5");
    const char *const bad[] = {"celtic^11", "celtic^", "celtic,,heart", "absx.absy", "pow.pow", "absz.pow", ","};
    for (int i = 0; i < COUNT_OF(bad); i++) assert_false(setting_set(&view, "formula", bad[i], &(Error){0}));
    location_clear(&view);
}

static int64_t count_by_definition(const Location *view, int x, int y) {
    double complex w = (x + 0.5 - view->width / 2.0) + I * (view->height / 2.0 - y - 0.5);
    double complex along = cexp(I * view->stretch_angle * M_PI / 180), u = w * 4 / view->height / along, z = 0;
    double complex v = (view->stretch * creal(u) + I * cimag(u) / view->stretch) * along;
    double complex c = cexp(I * view->rotate * M_PI / 180) * (view->flip ? conj(v) : v);
    for (int64_t count = 1; count <= view->iterations; count++) {
        FormulaStep step = view->formula.steps[(count - 1) % view->formula.count];
        double complex base = folded(step.before, z), power = base;
        for (int i = 1; i < step.power; i++) power *= base;
        z = folded(step.after, power) + c;
        if (cabs(z) > view->escape_radius) return count;
    }
    return COUNT_INSIDE;
}

static void every_engine_follows_the_definition(void **state) {
    (void)state;
    Random random = {1};
    for (int turn = 0; turn < 60; turn++) {
        Location view, read;
        view_at(&view, "0", "0", "1", 16, 12, 14);
        view.formula = random_formula(&random);
        view.stretch = random_between(&random, 0.5, 2);
        view.stretch_angle = random_between(&random, 0, 360);
        view.rotate = random_between(&random, 0, 360);
        view.flip = turn % 2;
        Field field = field_of(
            &view, (RenderOptions){.engine.precision = turn % 3 ? PRECISION_PERTURB : PRECISION_DOUBLE}, FIELD_COUNTS);
        for (int i = 0; i < view.width * view.height; i++)
            assert_int_equal(field.counts[i], count_by_definition(&view, i % view.width, i / view.width));
        field_free(&field);

        char *formula = setting_get(&view, "formula"), *power = setting_get(&view, "power");
        location_init(&read);
        set(&read, "formula", formula);
        set(&read, "power", power);
        assert_true(formula_equal(&read.formula, &view.formula));
        free(formula);
        free(power);
        location_clear(&read);
        location_clear(&view);
    }
}

// Along the real axis the count falls by several steps, through every phase.
static void a_hybrid_of_two_powers_has_no_seam(void **state) {
    (void)state;
    Location view;
    view_at(&view, "1", "0", "8000", 2000, 1, 100);
    set(&view, "formula", "mandelbrot,tricorn^7,celtic^3");
    view.escape_radius = 1e6;
    Field field = field_of(&view, (RenderOptions){0}, FIELD_SMOOTH);
    assert_true(field.counts[0] > field.counts[view.width - 1] + 1);
    for (int x = 1; x < view.width; x++)
        assert_true(fabs((double)(field.counts[x] - field.counts[x - 1]) + field.planes[CHANNEL_FRACTION][x] -
                         field.planes[CHANNEL_FRACTION][x - 1]) < 0.05);
    field_free(&field);
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_folds_make_one),
        cmocka_unit_test(a_step_keeps_its_own_power),
        cmocka_unit_test(every_engine_follows_the_definition),
        cmocka_unit_test(a_hybrid_of_two_powers_has_no_seam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
