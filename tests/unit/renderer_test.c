// Passes, limits, reference orbits and cancelling.
#include <pthread.h>
#include <stdlib.h>

#include "solve/steps/find/minibrot.h"
#include "solve/steps/orbit/orbit_builder.h"
#include "solve/steps/proof.h"
#include "support/fields.h"

typedef struct {
    Renderer *renderer;
    Location view;
    Task task;
    Error error;
} Fixture;

static int set_up(void **state) {
    Fixture *fixture = *state = test_calloc(1, sizeof(Fixture));
    fixture->renderer = renderer_create(&(RenderOptions){.threads = 2}, &fixture->error);
    return !fixture->renderer;
}

static int tear_down(void **state) {
    Fixture *fixture = *state;
    renderer_destroy(fixture->renderer);
    location_clear(&fixture->view);
    test_free(fixture);
    return 0;
}

static RenderPlan prepare(Fixture *fixture) {
    assert_true(renderer_prepare(fixture->renderer, &fixture->view, FIELD_COUNTS, NULL, &fixture->error));
    return renderer_plan(fixture->renderer);
}

enum { GRID_WIDTH = 150, GRID_HEIGHT = 131, GRID_LEFT = -7, GRID_TOP = -20 };

typedef struct {
    int visits[GRID_HEIGHT][GRID_WIDTH];
    int64_t counts[GRID_HEIGHT][GRID_WIDTH];
} Grid;

static void note_visits(void *context, const FieldTile *tile, int worker) {
    (void)worker;
    Grid *grid = context;
    for (int y = 0; y < tile->height; y++) {
        for (int x = 0; x < tile->width; x++) {
            grid->visits[tile->y + y - GRID_TOP][tile->x + x - GRID_LEFT]++;
            grid->counts[tile->y + y - GRID_TOP][tile->x + x - GRID_LEFT] = tile->counts[y * tile->width + x];
        }
    }
}

static int64_t textbook_count(double cx, double cy, int limit) {
    double x = 0, y = 0;
    for (int count = 1; count <= limit; count++) {
        double next = x * x - y * y + cx;
        y = 2 * x * y + cy;
        x = next;
        if (x * x + y * y > 4) return count;
    }
    return COUNT_INSIDE;
}

// The real axis crosses the grid above its middle, so some rows are mirrored and some are not.
static void a_pass_delivers_each_sample_once(void **state) {
    Fixture *fixture = *state;
    view_at(&fixture->view, "-0.5", "0", "1", 64, 32, 12);
    fixture->view.escape_radius = 2;
    prepare(fixture);
    Grid *grid = test_calloc(1, sizeof(Grid));
    Pass pass = {GRID_LEFT, GRID_TOP,           GRID_WIDTH,  GRID_HEIGHT, 0.25,
                 {10, 8},   &(Position){5, 30}, note_visits, grid,        NULL};
    assert_true(renderer_run(fixture->renderer, &pass, NULL, &fixture->error));
    for (int y = 0; y < GRID_HEIGHT; y++) {
        for (int x = 0; x < GRID_WIDTH; x++) {
            double across = 10 + (x + GRID_LEFT + 0.5) / 4 - 32, up = 16 - 8 - (y + GRID_TOP + 0.5) / 4;
            assert_int_equal(grid->visits[y][x], 1);
            assert_int_equal(grid->counts[y][x], textbook_count(-0.5 + across / 8, up / 8, 12));
        }
    }
    test_free(grid);
}

// Beside the cusp the count is pi / sqrt(c - 1/4), here 31416, at a zoom that alone would not ask for it.
static void the_automatic_limit_follows_the_counts(void **state) {
    Fixture *fixture = *state;
    view_at(&fixture->view, "0.25000001", "0", "1e14", 16, 9, ITERATIONS_AUTO);
    assert_in_range(prepare(fixture).limit, 32000, 4 * 32000);
    decimal_read(fixture->view.centre.re, "0.5");
    assert_in_range(prepare(fixture).limit, 5, 1024);
}

// Orbits in the golden-mean Siegel disc turn for ever, and neither escape nor settle.
static void an_inside_that_never_settles_does_not_raise_the_limit_without_end(void **state) {
    Fixture *fixture = *state;
    view_at(&fixture->view, "0", "0", "1.5", 16, 9, ITERATIONS_AUTO);
    view_make_julia(&fixture->view, "-0.3905408702184", "-0.5867879073470");
    assert_in_range(prepare(fixture).limit, 1024, 65536);
}

static void assert_automatic_limit_colours_what_escapes(Fixture *fixture) {
    Field automatic = field_from(fixture->renderer, &fixture->view, FIELD_COUNTS);
    fixture->view.iterations = 1000000;
    Field patient = field_from(fixture->renderer, &fixture->view, FIELD_COUNTS);
    int pixels = patient.width * patient.height, escaping = pixels - field_inside(&patient);
    assert_true(escaping > 0 && pixels - field_inside(&automatic) >= 0.97 * escaping);
    field_free(&automatic);
    field_free(&patient);
}

// The gate holds a fifth of the frame for 10,000 steps, long after the rest has escaped.
static void the_automatic_limit_waits_for_a_gate(void **state) {
    Fixture *fixture = *state;
    view_at(&fixture->view, "0", "0", "1.3", 32, 18, ITERATIONS_AUTO);
    view_make_julia(&fixture->view, "0.2500001", "0");
    assert_automatic_limit_colours_what_escapes(fixture);
}

// The neck is about 3e-8 wide here, a 5000th of the frame, and the middle column lies in it.
static void the_automatic_limit_finds_a_channel_that_the_survey_misses(void **state) {
    Fixture *fixture = *state;
    view_at(&fixture->view, "-0.75", "0.0001", "2e6", 161, 2, ITERATIONS_AUTO);
    assert_automatic_limit_colours_what_escapes(fixture);
}

// The orbit of 0 creeps toward a parabolic point for ever.
static void the_automatic_limit_grows_no_more_orbit_than_it_uses(void **state) {
    Fixture *fixture = *state;
    view_at(&fixture->view, "1.5", "0", "1e7", 16, 9, ITERATIONS_AUTO);
    view_make_julia(&fixture->view, "-0.75", "0");
    assert_in_range(prepare(fixture).reference_steps, 1, 1 << 16);
}

static void an_orbit_is_reused_while_it_serves(void **state) {
    Fixture *fixture = *state;
    Location *view = &fixture->view;
    view_at(view, "0", "1", "1e100", 64, 36, 1000);
    assert_false(prepare(fixture).reference_reused);
    for (int notch = 0; notch < 12; notch++) {
        view_point(view, (Position){40, 10}, &view->centre);
        view_set_zoom(view, wide_times(view->zoom, notch < 8 ? M_SQRT2 : 1e-10));
        Field reused = field_from(fixture->renderer, view, FIELD_COUNTS);
        Field fresh = field_of(view, (RenderOptions){0}, FIELD_COUNTS);
        assert_true(reused.plan.reference_reused);
        assert_in_range(field_differences(&reused, &fresh), 0, 2);
        field_free(&reused);
        field_free(&fresh);
    }
    view_set_zoom(view, wide_times(view->zoom, 1e20));
    assert_false(prepare(fixture).reference_reused);
}

static void an_orbit_serves_far_toward_its_own_nucleus(void **state) {
    Fixture *fixture = *state;
    Location *view = &fixture->view;
    int64_t period = 0;
    view_at(view, "0", "1", "1e40", 64, 36, 0);
    assert_true(minibrot_seek(view, (MinibrotQuery){.near = {32, 18}, .radius = 18}, &period, NULL, &fixture->error));
    view->iterations = 20 * period;
    view_set_zoom(view, wide_times(view->zoom, 0x1p-30));
    assert_false(prepare(fixture).reference_reused);
    view_set_zoom(view, wide_times(view->zoom, 0x1p30));
    Field reused = field_from(fixture->renderer, view, FIELD_COUNTS),
          fresh = field_of(view, (RenderOptions){0}, FIELD_COUNTS);
    assert_true(reused.plan.reference_reused);
    assert_in_range(field_differences(&reused, &fresh), 0, 2);
    field_free(&reused);
    field_free(&fresh);
}

// With c at the tip, z^8 of a pixel by 0 decides the count, and would be lost beside the 2^-8 of the orbit of 1/2.
static void a_julia_view_about_0_is_right_with_an_orbit_from_elsewhere(void **state) {
    Fixture *fixture = *state;
    Location *view = &fixture->view;
    view_at(view, "0.5", "0", "1000", 16, 16, 500);
    view->formula = formula_named(FORMULA_MANDELBROT, 8);
    view->rotate = 10;
    view_make_julia(view, "-1.10408951367381233764950538762", "0"); // -2^(1/7)
    prepare(fixture);
    decimal_read(view->centre.re, "0");
    Field reused = field_from(fixture->renderer, view, FIELD_COUNTS);
    assert_true(reused.plan.reference_reused);
    for (int x = 0; x < 16; x++)
        assert_int_equal(reused.counts[6 * 16 + x], prove_counts(view, 500, (Position){x + 0.5, 6.5}, 0, NULL).most);
    field_free(&reused);
}

// With anything run to the limit, these would take days.
static void a_huge_limit_costs_only_what_is_used(void **state) {
    Fixture *fixture = *state;
    Location *view = &fixture->view;
    int64_t period = 0;
    view_at(view, "0", "1", "1e40", 16, 16, 0);
    assert_true(minibrot_seek(view, (MinibrotQuery){.near = {8, 8}, .radius = 8}, &period, NULL, &fixture->error));
    view->iterations = 1000000000000;
    for (int stage = 0; stage < 3; stage++) {
        view_set_zoom(view, wide_times(view->zoom, stage < 2 ? 16 : 1e30));
        Field field = field_from(fixture->renderer, view, FIELD_COUNTS);
        assert_int_equal(field_inside(&field), 16 * 16);
        assert_in_range(field.plan.reference_steps, period, 200 * period);
        field_free(&field);
        view_point(view, (Position){9, 9}, &view->centre);
    }
}

static void an_orbit_past_the_memory_budget_says_so(void **state) {
    Fixture *fixture = *state;
    location_init(&fixture->view);
    ReferenceOrbit orbit;
    OrbitBuilder builder;
    orbit = (ReferenceOrbit){.formula = fixture->view.formula};
    orbit_builder_init(&builder, &orbit, 2);
    builder.budget = 100000;
    int stations = 0;
    while (orbit_add_station(&builder, &(OrbitPoint){.z = {wide_from(0.5), wide_from(0)}}, wide_from(-3.75),
                             &fixture->error))
        stations++;
    assert_in_range(stations, 100, 100000 / sizeof(Station));
    assert_int_equal(fixture->error.status, STATUS_FAILED);
    assert_non_null(strstr(fixture->error.message, "reference orbit does not fit"));
    orbit_builder_clear(&builder);
    orbit_clear(&orbit);
}

static void *cancel_once_started(void *argument) {
    Task *task = argument;
    while (!task->stage) sched_yield();
    task_cancel(task);
    return NULL;
}

static void fail_on_a_tile(void *context, const FieldTile *tile, int worker) {
    (void)context, (void)tile, (void)worker;
    abort();
}

// The orbit of 1/4 neither escapes nor settles, and neither does a pixel at the cusp with a limit of 1e15.
static void endless_work_can_be_cancelled(void **state) {
    Fixture *fixture = *state;
    view_at(&fixture->view, "0.25", "0", "1e100", 8, 8, MOST_ITERATIONS);
    for (int exact = 0; exact < 2; exact++) {
        Task task = {0};
        pthread_t canceller;
        Renderer *renderer = renderer_create(
            &(RenderOptions){.exact = exact, .engine.precision = exact ? PRECISION_DOUBLE : 0}, &fixture->error);
        Pass pass = {.width = 8, .height = 8, .sink = fail_on_a_tile};
        assert_int_equal(pthread_create(&canceller, NULL, cancel_once_started, &task), 0);
        assert_false(renderer_prepare(renderer, &fixture->view, FIELD_COUNTS, &task, &fixture->error) &&
                     renderer_run(renderer, &pass, &task, &fixture->error));
        assert_int_equal(fixture->error.status, STATUS_CANCELLED);
        pthread_join(canceller, NULL);
        renderer_destroy(renderer);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_pass_delivers_each_sample_once, set_up, tear_down),
        cmocka_unit_test_setup_teardown(the_automatic_limit_follows_the_counts, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_inside_that_never_settles_does_not_raise_the_limit_without_end, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(the_automatic_limit_waits_for_a_gate, set_up, tear_down),
        cmocka_unit_test_setup_teardown(the_automatic_limit_finds_a_channel_that_the_survey_misses, set_up, tear_down),
        cmocka_unit_test_setup_teardown(the_automatic_limit_grows_no_more_orbit_than_it_uses, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_orbit_is_reused_while_it_serves, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_orbit_serves_far_toward_its_own_nucleus, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_julia_view_about_0_is_right_with_an_orbit_from_elsewhere, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_huge_limit_costs_only_what_is_used, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_orbit_past_the_memory_budget_says_so, set_up, tear_down),
        cmocka_unit_test_setup_teardown(endless_work_can_be_cancelled, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
