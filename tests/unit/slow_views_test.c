// Views along the black edge and in the crevices of minibrots, which are right and take little work. Work is counted in
// steps, and held against what iterating the view plainly would take.
#include <complex.h>

#include "platform/memory.h"
#include "render/memo.h"
#include "support/dives.h"
#include "support/fields.h"
#include "support/landmarks.h"
#include "verify/verify.h"

enum { WIDTH = 48, HEIGHT = 27, PIXELS = WIDTH * HEIGHT };

typedef struct {
    Field field;
    double work; // for each pixel
} Render;

static Render render(const Location *view, RenderOptions options) {
    Error error;
    Renderer *renderer = renderer_create(&options, &error);
    Render done = {.field = field_from(renderer, view, FIELD_COUNTS)};
    done.work = (double)renderer_work(renderer) / PIXELS;
    renderer_destroy(renderer);
    return done;
}

// For each pixel, with those inside taken to the limit.
static double plain_steps(const Field *field) {
    double steps = 0;
    for (int i = 0; i < PIXELS; i++) steps += (double)(field->counts[i] > 0 ? field->counts[i] : field->plan.limit);
    return steps / PIXELS;
}

static void look_at(Location *view, Formula formula, double complex centre, double height, int64_t limit) {
    view_at(view, "0", "0", "1", WIDTH, HEIGHT, limit);
    view->formula = formula;
    view_set_zoom(view, wide_from(4 / height));
    point_add(&view->centre, wide_complex_scaled(creal(centre), cimag(centre), 0));
}

// Orbits take 1e8 steps to come e times nearer to such a cycle.
static void a_cycle_that_hardly_attracts_is_found_at_once(void **state) {
    (void)state;
    for (int power = MIN_POWER; power <= MAX_POWER; power++) {
        double complex multiplier = (1 - 1e-8) * cexp(2.4 * I);
        Location view;
        look_at(&view, formula_named(FORMULA_MANDELBROT, power), main_component(power, multiplier), 1e-10,
                MOST_ITERATIONS);
        Render done = render(&view, (RenderOptions){0});
        assert_int_equal(field_inside(&done.field), PIXELS);
        assert_true(done.work < 1e5);
        field_free(&done.field);
        location_clear(&view);
    }
}

// The channel between two components is a few pixels wide, and all of it is slow.
static void nothing_that_escapes_is_called_inside(void **state) {
    (void)state;
    for (int turn = 0; turn < 8; turn++) {
        int power = 2 + turn % 4, dwell = 1000 << turn / 4;
        double complex root = cexp(2 * M_PI * I / (2 + turn % 3)),
                       spot = main_component(power, root * cexp(2 * M_PI * I / dwell));
        Location view;
        look_at(&view, formula_named(FORMULA_MANDELBROT, power), spot, 400.0 / dwell / dwell, 1 << 17);
        Render usual = render(&view, (RenderOptions){0}), exact = render(&view, (RenderOptions){.exact = true});
        assert_in_range(field_inside(&exact.field), PIXELS / 4, PIXELS - 4);
        assert_int_equal(field_differences(&usual.field, &exact.field), 0);
        assert_true(usual.work < exact.work / 2);
        field_free(&usual.field);
        field_free(&exact.field);
        location_clear(&view);
    }
}

// The bulb of period 2 is the disc |c + 1| < 1/4, and 3 + 4i has the length 5.
static void the_edge_of_a_component_is_known_at_any_depth(void **state) {
    (void)state;
    const char *const zooms[] = {"1e13", "1e30", "1e400"};
    for (int i = 0; i < COUNT_OF(zooms); i++) {
        Location view;
        view_at(&view, "-0.85", "0.2", zooms[i], WIDTH, HEIGHT, 20000);
        Error error;
        Scene *scene = solver_for(&view)->create(kernels_for(isa_best()), 1);
        Samples *samples = large_alloc(sizeof *samples);
        assert_true(scene_prepare(scene, &(SceneRequest){&view, PRECISION_PERTURB, view.iterations, .shortcuts = true},
                                  NULL, &error));
        samples->size = PIXELS;
        for (int at = 0, y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++, at++) samples->x[at] = x + 0.5, samples->y[at] = y + 0.5;
        scene_sample(scene, (Effort){view.iterations, .shortcuts = true}, samples, 0);
        for (int at = 0; at < PIXELS; at++) {
            double outward = 3 * (samples->x[at] - WIDTH / 2.0) + 4 * (HEIGHT / 2.0 - samples->y[at]);
            assert_int_equal(samples->counts[at], outward < 0 ? COUNT_TRAPPED : COUNT_AT_LIMIT);
        }
        large_free(samples);
        scene->solver->destroy(scene);
        location_clear(&view);
    }
}

// At the edge of the copy, where an orbit takes hundreds of its periods.
static void a_minibrots_period_is_one_step(void **state) {
    (void)state;
    const Formula formulas[] = {
        formula_named(FORMULA_MANDELBROT, 2), formula_named(FORMULA_MANDELBROT, 3),
        formula_named(FORMULA_TRICORN, 2),    formula_named(FORMULA_BURNING_SHIP, 2),
        formula_named(FORMULA_CELTIC, 2),     {2, {CLASSIC_STEP, {.before = FOLD_NEG_Y, .power = 2}}, 2}};
    Random random = {21};
    for (int i = 0; i < COUNT_OF(formulas); i++) {
        Location view;
        Copy copy;
        find_small_copy(&view, formulas[i], &random, &copy);
        point_copy(&view.centre, &copy.nucleus);
        view_set_zoom(&view, wide_div(wide_from(2), wide_complex_abs(copy.unit)));
        view.iterations = 300 * copy.period;
        dive_along_edge(&view, 7, &random);
        view.iterations = 300 * copy.period;
        Render usual = render(&view, (RenderOptions){0}), exact = render(&view, (RenderOptions){.exact = true});
        assert_true(usual.field.plan.reference_steps <= 64 * copy.period || formulas[i].count > 1);
        assert_true(exact.work < plain_steps(&exact.field) / 2);
        assert_in_range(field_differences(&usual.field, &exact.field), 0, 1);
        Error error;
        Verdict verdict;
        Renderer *renderer = renderer_create(&(RenderOptions){0}, &error);
        assert_true(verify_view(renderer, &view, 8, &verdict, NULL, &error));
        assert_int_equal(verdict.wrong + verdict.doubtful, 0);
        assert_true(verdict.right >= 4);
        renderer_destroy(renderer);
        field_free(&usual.field);
        field_free(&exact.field);
        point_clear(&copy.nucleus);
        location_clear(&view);
    }
}

// Beside the golden point of the main cardioid counts have a long tail, and the last of it is dear.
static void a_dear_limit_loses_under_one_pixel_in_a_hundred(void **state) {
    (void)state;
    Location view;
    look_at(&view, formula_named(FORMULA_MANDELBROT, 2), main_component(2, cexp(M_PI * (sqrt(5) - 1) * I)), 1e-4,
            ITERATIONS_AUTO);
    Render automatic = render(&view, (RenderOptions){0});
    view.iterations = 16 * automatic.field.plan.limit;
    Render patient = render(&view, (RenderOptions){0});
    assert_in_range(field_inside(&automatic.field) - field_inside(&patient.field), 0, PIXELS / 100);
    assert_true(patient.work < plain_steps(&automatic.field) / 2);
    field_free(&automatic.field);
    field_free(&patient.field);
    location_clear(&view);
}

static void note_tile(void *counts, const FieldTile *tile, int worker) {
    (void)worker;
    for (int row = 0; row < tile->height; row++)
        memcpy((int64_t *)counts + (tile->y + row) * WIDTH + tile->x, tile->counts + row * tile->width,
               sizeof(int64_t) * tile->width);
}

// Chaos in the Burning Ship, where nothing is known to be inside.
static void a_picture_deepens_from_where_it_stopped(void **state) {
    (void)state;
    Location view;
    look_at(&view, formula_named(FORMULA_BURNING_SHIP, 2), -0.5 - 0.8 * I, 0.8, ITERATIONS_AUTO);
    Error error;
    int64_t counts[PIXELS];
    Renderer *renderer = renderer_create(&(RenderOptions){.engine.precision = PRECISION_DOUBLE}, &error);
    Pass pass = {.width = WIDTH, .height = HEIGHT, .step = 1, .sink = note_tile, .context = counts};
    pass.memo = memo_create(&pass, FIELD_COUNTS);
    assert_true(renderer_prepare_soon(renderer, &view, FIELD_COUNTS, 0, NULL, &error));
    int stages = 0;
    uint64_t work = 0;
    for (bool rising = true; rising; stages++) {
        uint64_t before = renderer_work(renderer);
        assert_true(renderer_run(renderer, &pass, NULL, &error));
        work += renderer_work(renderer) - before;
        rising = renderer_plan(renderer).limit_state == LIMIT_RISING;
        assert_true(!rising || renderer_deepen(renderer, NULL, &error));
    }
    Render whole = render(&view, (RenderOptions){.engine.precision = PRECISION_DOUBLE});
    assert_true(stages > 1);
    assert_int_equal(renderer_plan(renderer).limit, whole.field.plan.limit);
    assert_memory_equal(counts, whole.field.counts, sizeof counts);
    assert_true((double)work / PIXELS < 1.05 * plain_steps(&whole.field));
    memo_destroy(pass.memo);
    renderer_destroy(renderer);
    field_free(&whole.field);
    location_clear(&view);
}

// Every orbit of this noise escapes in the end, after a million steps or so.
static void a_hopeless_view_stops_deepening(void **state) {
    (void)state;
    Location view;
    look_at(&view, formula_named(FORMULA_BURNING_SHIP, 2), -1.77998579016 - 0.01084692551 * I, 7e-8, ITERATIONS_AUTO);
    Error error;
    Renderer *renderer = renderer_create(&(RenderOptions){0}, &error);
    assert_true(renderer_prepare_soon(renderer, &view, FIELD_COUNTS, 0, NULL, &error));
    uint64_t at_first = renderer_work(renderer);
    while (renderer_plan(renderer).limit_state == LIMIT_RISING) assert_true(renderer_deepen(renderer, NULL, &error));
    assert_int_equal(renderer_plan(renderer).limit_state, LIMIT_CUT_SHORT);
    uint64_t at_last = renderer_work(renderer);
    assert_true(renderer_prepare(renderer, &view, FIELD_COUNTS, NULL, &error));
    uint64_t whole = renderer_work(renderer) - at_last;
    assert_true(at_first < whole / 8 && at_last < whole / 3);
    renderer_destroy(renderer);
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cycle_that_hardly_attracts_is_found_at_once),
        cmocka_unit_test(nothing_that_escapes_is_called_inside),
        cmocka_unit_test(the_edge_of_a_component_is_known_at_any_depth),
        cmocka_unit_test(a_minibrots_period_is_one_step),
        cmocka_unit_test(a_dear_limit_loses_under_one_pixel_in_a_hundred),
        cmocka_unit_test(a_picture_deepens_from_where_it_stopped),
        cmocka_unit_test(a_hopeless_view_stops_deepening),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
