// What the window computes again, and what it keeps.
#include "support/testing.h"

#include "app/motion/camera.h"
#include "app/work/coverage.h"

enum { WIDTH = 1280, HEIGHT = 720, SAMPLES = 3, LIMIT = 1024 };

typedef struct {
    Camera camera;
    Coverage coverage;
} Fixture;

static int64_t missing(Fixture *fixture, int level, Channels channels, int64_t limit) {
    coverage_aim(&fixture->coverage, &fixture->camera.goal, channels, limit);
    Region region = coverage_missing(&fixture->coverage, level);
    int64_t area = region_area(&region);
    region_clear(&region);
    return area;
}

// A deep, turned view that is all computed, with samples inside in one tile of 100 by 50.
static int set_up(void **state) {
    Fixture *fixture = *state = test_malloc(sizeof *fixture);
    Location view;
    location_init(&view);
    view_set_zoom(&view, wide_exp2(3000.3));
    view.rotate = 20;
    view.samples = SAMPLES;
    camera_init(&fixture->camera, &view);
    coverage_init(&fixture->coverage);
    coverage_aim(&fixture->coverage, &view, FIELD_SMOOTH, LIMIT);
    coverage_add(&fixture->coverage, LEVEL_PIXELS, (Box){0, 0, WIDTH, HEIGHT}, false);
    coverage_add(&fixture->coverage, LEVEL_PIXELS, (Box){200, 200, 300, 250}, true);
    coverage_add(&fixture->coverage, LEVEL_FINE, (Box){0, 0, WIDTH * SAMPLES, HEIGHT * SAMPLES}, false);
    location_clear(&view);
    return 0;
}

static int tear_down(void **state) {
    Fixture *fixture = *state;
    camera_clear(&fixture->camera);
    coverage_clear(&fixture->coverage);
    test_free(fixture);
    return 0;
}

static void a_pan_lacks_only_what_it_uncovers(void **state) {
    Fixture *fixture = *state;
    camera_pan(&fixture->camera, (Position){10.2, -6}, true);
    int uncovered = WIDTH * HEIGHT - (WIDTH - 10) * (HEIGHT - 6);
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_SMOOTH, LIMIT), uncovered);
    assert_int_equal(missing(fixture, LEVEL_PIXELS - 1, FIELD_SMOOTH, LIMIT), uncovered / 4);
    assert_int_equal(missing(fixture, LEVEL_FINE, FIELD_SMOOTH, LIMIT), uncovered * SAMPLES * SAMPLES);
}

static void a_higher_limit_lacks_only_tiles_with_samples_inside(void **state) {
    assert_int_equal(missing(*state, LEVEL_PIXELS, FIELD_SMOOTH, LIMIT / 2), 0);
    assert_int_equal(missing(*state, LEVEL_PIXELS, FIELD_SMOOTH, LIMIT * 2), 100 * 50);
}

static void a_new_look_lacks_nothing_unless_it_needs_slopes(void **state) {
    Fixture *fixture = *state;
    fixture->camera.goal.look.density = 3;
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_SMOOTH, LIMIT), 0);
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_COUNTS, LIMIT), 0);
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_SLOPES, LIMIT), WIDTH * HEIGHT);
}

static void a_texture_is_computed_again_only_for_what_shapes_it(void **state) {
    Fixture *fixture = *state;
    Look *look = &fixture->camera.goal.look;
    look->texture.kind = TEXTURE_STRIPES;
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_TEXTURE, LIMIT), WIDTH * HEIGHT);
    coverage_add(&fixture->coverage, LEVEL_PIXELS, (Box){0, 0, WIDTH, HEIGHT}, false);
    look->texture_strength = look->texture_density = look->texture_shift = 2;
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_TEXTURE, LIMIT), 0);
    look->texture.stripes++;
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_TEXTURE, LIMIT), WIDTH * HEIGHT);
    coverage_add(&fixture->coverage, LEVEL_PIXELS, (Box){0, 0, WIDTH, HEIGHT}, false);
    look->texture.kind = TEXTURE_NONE;
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_SMOOTH, LIMIT), 0);
}

static void a_pan_by_part_of_a_pixel_lacks_everything(void **state) {
    Fixture *fixture = *state;
    Location *goal = &fixture->camera.goal;
    view_point(goal, (Position){WIDTH / 2.0 + 0.01, HEIGHT / 2.0}, &goal->centre);
    assert_int_equal(missing(fixture, LEVEL_PIXELS, FIELD_SMOOTH, LIMIT), WIDTH * HEIGHT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_pan_lacks_only_what_it_uncovers, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_higher_limit_lacks_only_tiles_with_samples_inside, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_new_look_lacks_nothing_unless_it_needs_slopes, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_texture_is_computed_again_only_for_what_shapes_it, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_pan_by_part_of_a_pixel_lacks_everything, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
