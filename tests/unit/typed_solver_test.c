// The solver of typed formulas: its shortcuts, its smooth count and its paints.
#include <stdlib.h>

#include "formula/presets.h"
#include "platform/memory.h"
#include "support/typed.h"

static Field field_with(const char *const *settings, RenderOptions options, Channels channels) {
    Location view;
    view_at(&view, "0", "0", "1", 64, 48, 300);
    view_take_settings(&view, settings);
    options.threads = 1;
    Field field = field_of(&view, options, channels);
    location_clear(&view);
    return field;
}

static void expect_no_difference_from_exact(const char *const *settings) {
    Field quick = field_with(settings, (RenderOptions){0}, FIELD_COUNTS);
    Field exact = field_with(settings, (RenderOptions){.exact = true}, FIELD_COUNTS);
    if (field_differences(&quick, &exact)) fail_msg("a shortcut changes %s", settings[1]);
    field_free(&quick);
    field_free(&exact);
}

static void shortcuts_change_no_count(void **state) {
    (void)state;
    for (int preset = 0; preset_name(preset); preset++)
        expect_no_difference_from_exact(SETTINGS("formula", preset_name(preset)));
    // None of these is symmetric, and the last three rest for long before they end.
    const char *const traps[][2] = {{"z^2 + c + 0.1i", "|z| > 9"},
                                    {"z^2 + c", "im(z) > 2"},
                                    {"z^2 + c + sqrt(re(z))", "|z| > 9"},
                                    {"z^2 + c + y; y = im(z)", "|z| > 9"},
                                    {"z^2 + c + floor(z)/9", "|z| > 9"},
                                    {"z^2 + c", "|z| > 9 or n == 250"},
                                    {"k = k + 1; z^2 + c + (k > 250)", "|z| > 9"},
                                    {"z/2", "n > 1 and |z - c| > |z + c|"},
                                    {"z/2 + c*(z == 0)", "|z| < 1e-70"}};
    for (int i = 0; i < COUNT_OF(traps); i++)
        expect_no_difference_from_exact(SETTINGS("formula", traps[i][0], "until", traps[i][1]));
}

static Scene *scene_of(const Location *view) {
    Scene *scene = solver_for(view)->create(kernels_for(isa_best()), 1);
    assert_true(
        scene_prepare(scene, &(SceneRequest){view, PRECISION_DOUBLE, .limit = view->iterations}, NULL, &(Error){0}));
    return scene;
}

// Along the frame's middle row.
static Samples *row_of_samples(const Location *view) {
    Samples *samples = large_alloc(sizeof *samples);
    memset(samples, 0, sizeof *samples);
    samples->size = view->width;
    for (int i = 0; i < samples->size; i++) samples->x[i] = i + 0.5, samples->y[i] = view->height / 2.0;
    return samples;
}

static void a_cycle_ends_the_work(void **state) {
    (void)state;
    Location view;
    view_at(&view, "-1", "0.01", "1e4", 100, 1, 1000000);
    view_take_settings(&view, SETTINGS("formula", "z^2 + c + z^3/1000"));
    Scene *scene = scene_of(&view);
    Samples *samples = row_of_samples(&view);
    scene_sample(scene, (Effort){view.iterations, .shortcuts = true}, samples, 0);
    for (int i = 0; i < samples->size; i++) assert_int_equal(samples->counts[i], COUNT_TRAPPED);
    assert_true(scene->plan.mirror && samples->work < 100 * 10000);
    scene->solver->destroy(scene);
    large_free(samples);
    location_clear(&view);
}

// The orbit of z + c from 0 passes 256 at a step that is known, and the second formula has more than z to remember.
static void orbits_go_on_from_checkpoints(void **state) {
    (void)state;
    const char *const formulas[] = {"z + c", "y = y + c; z = y"};
    for (int which = 0; which < COUNT_OF(formulas); which++) {
        Location view;
        view_at(&view, "3.01", "0", "100", 100, 1, 300);
        view_take_settings(&view, SETTINGS("formula", formulas[which]));
        Scene *scene = scene_of(&view);
        assert_int_equal(scene->plan.resumes, which == 0);
        Samples *samples = row_of_samples(&view);
        scene_sample(scene, (Effort){51, .resumes = true}, samples, 0);
        samples->work = 0;
        scene_sample(scene, (Effort){300, .channels = FIELD_SMOOTH, .resumes = true}, samples, 0);
        for (int i = 0; i < samples->size; i++) {
            double steps = 256 / (3.01 + (i - 49.5) * 0.04);
            assert_int_equal(samples->counts[i], (int64_t)steps + 1);
            assert_true(fabs(samples->values[CHANNEL_FRACTION][i] - (steps - floor(steps))) < 0.01);
        }
        scene->solver->destroy(scene);
        large_free(samples);
        location_clear(&view);
    }
}

// Each orbit has a closed form, from which follows the real n at which it meets its test.
static void the_smooth_count_is_that_of_the_closed_form(void **state) {
    (void)state;
    const struct {
        const char *formula, *until, *re, *closed_form;
    } cases[] = {
        {"z^2", "|z| > 1e4", "1.6", "log(log(1e4)/log(c))/log(2)"},
        {"z^5/9", "|z| > 1e4", "2.3", "log(log(1e4/sqrt(3))/log(c/sqrt(3)))/log(5)"},
        {"1.5z", "re(z) > 100", "1.6", "log(100/c)/log(1.5)"},
        {"z^2", "|z| < 1e-9", "0.5", "log(log(1e-9)/log(c))/log(2)"},
        {"z^3", "|z| > 100 or not |z| >= 1e-9", "0.5", "log(log(1e-9)/log(c))/log(3)"},
        {"0.7z", "|z - last| < 1e-6", "1.6", "1 + log(1e-6/(0.3c))/log(0.7)"},
        {"z - 0.3", "z < -1", "1.6", "(c + 1)/0.3"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char paint[128];
        snprintf(paint, sizeof paint, "smooth - 1 - (%s)", cases[i].closed_form);
        Field field = field_with(SETTINGS("formula", cases[i].formula, "start", "c", "until", cases[i].until, "paint",
                                          paint, "re", cases[i].re, "zoom", "900", "size", "200x1"),
                                 (RenderOptions){0}, FIELD_PAINTED);
        for (int x = 0; x < field.width; x++)
            if (field.counts[x] < 1 || !(fabsf(field.planes[CHANNEL_PAINT][x]) < 0.002))
                fail_msg("%s is out by %g", cases[i].formula, field.planes[CHANNEL_PAINT][x]);
        field_free(&field);
    }
}

// The typed solver has z as it was, and the other works it out from what its engine left.
static void a_built_in_formula_is_painted_by_every_engine(void **state) {
    (void)state;
    const char *const formulas[] = {"mandelbrot", "celtic,burning-ship^3"};
    for (int which = 0; which < COUNT_OF(formulas); which++) {
        const char *paint = "arg(z)/7 + n + im(c)", *inside = "re(pixel)";
        Field typed = field_with(SETTINGS("formula", formulas[which], "paint", paint, "paint-inside", inside,
                                          "iterations", "9", "until", "not |z| <= R"),
                                 (RenderOptions){0}, FIELD_PAINTED);
        for (Precision precision = PRECISION_FLOAT; precision <= PRECISION_PERTURB; precision++) {
            Field field = field_with(
                SETTINGS("formula", formulas[which], "paint", paint, "paint-inside", inside, "iterations", "9"),
                (RenderOptions){.engine.precision = precision}, FIELD_PAINTED);
            assert_int_equal(field.plan.precision, precision);
            assert_int_equal(field_differences(&field, &typed), 0);
            for (int i = 0; i < field.width * field.height; i++)
                assert_true(fabsf(field.planes[CHANNEL_PAINT][i] - typed.planes[CHANNEL_PAINT][i]) < 0.01);
            field_free(&field);
        }
        field_free(&typed);
    }
}

static bool note_point(void *context, const Point *z) {
    double **end = context;
    *(*end)++ = mpfr_get_d(z->re, MPFR_RNDN);
    return true;
}

static void the_trace_runs_from_the_start_to_the_end(void **state) {
    (void)state;
    Location view;
    view_at(&view, "3", "0", "1", 1, 1, 9);
    view_take_settings(&view, SETTINGS("formula", "2z", "start", "c", "until", "z > 20"));
    double points[10], *end = points;
    solver_for(&view)->trace(&view, (Position){0.5, 0.5}, note_point, &end);
    assert_int_equal(end - points, 4);
    assert_memory_equal(points, ((double[]){3, 6, 12, 24}), 4 * sizeof *points);
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shortcuts_change_no_count),
        cmocka_unit_test(a_cycle_ends_the_work),
        cmocka_unit_test(orbits_go_on_from_checkpoints),
        cmocka_unit_test(the_smooth_count_is_that_of_the_closed_form),
        cmocka_unit_test(a_built_in_formula_is_painted_by_every_engine),
        cmocka_unit_test(the_trace_runs_from_the_start_to_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
