// Periods and multipliers, against closed forms and against orbits in full precision.
#include <complex.h>

#include "formats/settings/settings.h"
#include "support/dives.h"
#include "support/landmarks.h"
#include "support/true_cycle.h"

enum { WIDTH = 40, HEIGHT = 30, PIXELS = WIDTH * HEIGHT, JUDGED = 8 };

static Field cycles_of(Location *view, RenderOptions options) {
    view->look.inside_coloring = INSIDE_PERIOD;
    return field_of(view, options, FIELD_CYCLES);
}

static void assert_cycle(const Field *field, int pixel, int64_t period, double complex multiplier) {
    assert_int_equal(field->planes[CHANNEL_PERIOD][pixel], period);
    assert_true(fabs(field->planes[CHANNEL_MULTIPLIER_RE][pixel] - creal(multiplier)) < 1e-3);
    assert_true(fabs(field->planes[CHANNEL_MULTIPLIER_IM][pixel] - fabs(cimag(multiplier))) < 1e-3);
}

// Returns how many pixels lie in the cardioid or the largest bulb of the copy, by no less than the margin.
static int assert_closed_forms(Location *view, RenderOptions options, const Copy *copy, double margin) {
    Field field = cycles_of(view, options);
    Point point;
    point_init(&point);
    int checked = 0;
    for (int y = 0, pixel = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++, pixel++) {
            view_point(view, (Position){x + 0.5, y + 0.5}, &point);
            Complex c = complex_narrowed(
                wide_complex_mul(point_difference(&point, &copy->nucleus), wide_complex_inverse(copy->unit)));
            const double complex multipliers[] = {1 - csqrt(1 - 4 * (c.re + I * c.im)), 4 * (c.re + 1 + I * c.im)};
            for (int i = 0; i < 2; i++) {
                if (cabs(multipliers[i]) > 1 - margin) continue;
                assert_cycle(&field, pixel, (i + 1) * copy->period, multipliers[i]);
                checked++;
            }
        }
    }
    point_clear(&point);
    field_free(&field);
    return checked;
}

static void the_whole_set_has_its_closed_forms_in_every_engine(void **state) {
    (void)state;
    Location view;
    Copy copy;
    copy_init(&copy);
    view_at(&view, "-0.6", "0", "2.5", WIDTH, HEIGHT, 500);
    for (Precision precision = PRECISION_FLOAT; precision <= PRECISION_PERTURB; precision++)
        for (int exact = 0; exact < 2; exact++)
            assert_true(assert_closed_forms(&view, (RenderOptions){.engine.precision = precision, .exact = exact},
                                            &copy, 1e-3) > PIXELS / 3);
    look_into_copy(&view, &copy, -0.75, 1e-6); // the neck
    assert_int_equal(assert_closed_forms(&view, (RenderOptions){0}, &copy, 0), PIXELS);
    point_clear(&copy.nucleus);
    location_clear(&view);
}

// Its reference orbit may end at the copy's nucleus, at a bulb's, or nowhere.
static void a_deep_minibrot_has_them_in_any_view_of_it(void **state) {
    (void)state;
    const struct {
        double complex c;
        double height;
    } parts[] = {{-0.5, 2}, {-0.9, 0.4}, {-0.12 + 0.68 * I, 0.2}, {0.05 + 0.05 * I, 0.02}, {-0.3 - 0.4 * I, 1e-15}};
    const int periods[] = {16, 300};
    for (int i = 0; i < COUNT_OF(periods); i++) {
        Location view;
        Copy copy;
        find_tip_copy(&view, periods[i], &copy);
        view.width = WIDTH, view.height = HEIGHT;
        for (int part = 0; part < COUNT_OF(parts); part++) {
            look_into_copy(&view, &copy, parts[part].c, parts[part].height);
            for (int strict = 0; strict < 2; strict++)
                assert_true(assert_closed_forms(&view, (RenderOptions){.strict = strict}, &copy, 1e-3) > PIXELS / 8);
        }
        point_clear(&copy.nucleus);
        location_clear(&view);
    }
}

// The bulb of period 2 is the disc |c + 1| < 1/4.
static void the_edge_of_a_large_component_has_its_period(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-0.85", "0.2", "1e30", WIDTH, HEIGHT, 2000);
    Field field = cycles_of(&view, (RenderOptions){0});
    assert_cycle(&field, PIXELS - WIDTH, 2, 0.6 + 0.8 * I);
    field_free(&field);
    location_clear(&view);
}

static void assert_true_cycles(Location *view) {
    Field field = cycles_of(view, (RenderOptions){0});
    CycleVerdict verdict = judge_cycles(view, &field, JUDGED);
    assert_int_equal(verdict.wrong + verdict.unknown, 0);
    assert_true(verdict.judged > 0);
    field_free(&field);
}

static void every_formula_has_the_cycles_that_its_orbits_settle_on(void **state) {
    (void)state;
    const char *const formulas[] = {"mandelbrot", "mandelbrot^5", "burning-ship",
                                    "tricorn",    "heart",        "perpendicular",
                                    "celtic",     "buffalo^3",    "mandelbrot,burning-ship^3"};
    Random random = {5};
    for (int i = 0; i < COUNT_OF(formulas); i++) {
        Location view;
        view_at(&view, "-0.4", "0", "1.6", WIDTH, HEIGHT, 2000);
        assert_true(setting_set(&view, "formula", formulas[i], &(Error){0}));
        assert_true_cycles(&view);
        Formula formula = view.formula;
        view_make_julia(&view, "-0.2", "0.1");
        assert_true_cycles(&view);
        location_clear(&view);
        Copy copy;
        find_small_copy(&view, formula, &random, &copy);
        view.width = WIDTH, view.height = HEIGHT;
        look_into_copy(&view, &copy, 0, 0.6);
        assert_true_cycles(&view);
        point_clear(&copy.nucleus);
        location_clear(&view);
    }
}

// These cycles keep far from 0, but for the last, whose component is too small for doubles.
static void a_folded_formula_has_its_large_cycles_at_any_depth(void **state) {
    (void)state;
    const struct {
        const char *formula, *re, *im, *julia_re, *julia_im;
    } places[] = {{"celtic", "-0.4681", "-0.5156", NULL, NULL},
                  {"burning-ship", "0.4961", "-1.0179", NULL, NULL},
                  {"perpendicular", "0.1504", "0.5633", NULL, NULL},
                  {"burning-ship", "0.01", "0.02", "0.4961", "-1.0179"},
                  {"burning-ship", "0", "0", "0.876520200948813979551059690963", "-1.586497410990262099487175948098"}};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Location view;
        view_at(&view, places[i].re, places[i].im, "1e25", 2, 1, 20000);
        assert_true(setting_set(&view, "formula", places[i].formula, &(Error){0}));
        if (places[i].julia_re) view_make_julia(&view, places[i].julia_re, places[i].julia_im);
        assert_true_cycles(&view);
        location_clear(&view);
    }
}

// The fixed point 1 - 1/c of the logistic map has the multiplier 2 - c, and at c = 3.2 its cycle of two has 0.16.
static void a_typed_formula_has_them_too(void **state) {
    (void)state;
    Location view;
    Error error;
    view_at(&view, "2.5", "0.25", "1e6", 1, 1, 1000);
    assert_true(setting_set(&view, "formula", "c*z*(1 - z)", &error));
    assert_true(setting_set(&view, "start", "z = 0.5", &error));
    Field field = cycles_of(&view, (RenderOptions){0});
    assert_cycle(&field, 0, 1, -0.5 - 0.25 * I);
    field_free(&field);
    assert_true(setting_set(&view, "re", "3.2", &error) && setting_set(&view, "im", "0", &error));
    field = cycles_of(&view, (RenderOptions){0});
    assert_cycle(&field, 0, 2, 0.16);
    field_free(&field);
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_whole_set_has_its_closed_forms_in_every_engine),
        cmocka_unit_test(a_deep_minibrot_has_them_in_any_view_of_it),
        cmocka_unit_test(the_edge_of_a_large_component_has_its_period),
        cmocka_unit_test(every_formula_has_the_cycles_that_its_orbits_settle_on),
        cmocka_unit_test(a_folded_formula_has_its_large_cycles_at_any_depth),
        cmocka_unit_test(a_typed_formula_has_them_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
