// The camera of a video.
#include "support/testing.h"

#include "video/zoom_path.h"

enum { FRAMES = 600 };

static void make_target(Location *target, double zoom) {
    location_init(target);
    decimal_read(target->centre.re, "0.3");
    decimal_read(target->centre.im, "0.6");
    view_set_zoom(target, wide_from(zoom));
}

static void check_ends(double zoom) {
    Location target, view;
    ZoomPath path;
    make_target(&target, zoom);
    location_init(&view);
    zoom_path_init(&path, &target, FRAMES, 30);
    zoom_path_view(&path, 0, &view);
    assert_true(fabs(wide_to_double(view.zoom) - 4 / 2.4) < 1e-9);
    assert_true(hypot(mpfr_get_d(view.centre.re, MPFR_RNDN) + 0.5, mpfr_get_d(view.centre.im, MPFR_RNDN)) < 1e-9);
    zoom_path_view(&path, FRAMES - 1, &view);
    Position centre = view_position(&view, &target.centre);
    assert_true(fabs(wide_to_double(view.zoom) / zoom - 1) < 1e-9);
    assert_true(hypot(centre.x - 640, centre.y - 360) < 1e-6);
    location_clear(&view);
    location_clear(&target);
}

static void it_goes_from_home_to_the_target_inward_or_outward(void **state) {
    (void)state;
    check_ends(1e100);
    check_ends(4 / 2.4);
    check_ends(0.1);
}

static void it_starts_and_stops_gently_and_is_steady_between(void **state) {
    (void)state;
    Location target;
    ZoomPath path;
    make_target(&target, 1e30);
    zoom_path_init(&path, &target, FRAMES, 30);
    double cruise = zoom_path_shot(&path, 300).height - zoom_path_shot(&path, 301).height, last_step = 0;
    for (int frame = 1; frame < FRAMES; frame++) {
        Shot before = zoom_path_shot(&path, frame - 1), shot = zoom_path_shot(&path, frame);
        double step = before.height - shot.height;
        assert_true(step > 0 && fabs(step - last_step) < cruise / 40);
        assert_true(hypot(shot.spot.x - before.spot.x, shot.spot.y - before.spot.y) < 15);
        if (frame > 100 && frame < 500) assert_true(fabs(step - cruise) < 1e-9);
        last_step = step;
    }
    assert_true(last_step < cruise / 40);
    location_clear(&target);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_goes_from_home_to_the_target_inward_or_outward),
        cmocka_unit_test(it_starts_and_stops_gently_and_is_steady_between),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
