// The camera, flights and the history.
#include "support/testing.h"

#include "app/labels.h"
#include "app/motion/camera.h"
#include "app/motion/history.h"
#include "app/motion/views.h"

static void init_view(Location *view, const char *re, const char *im, double doublings) {
    location_init(view);
    assert_true(decimal_read(view->centre.re, re) && decimal_read(view->centre.im, im));
    view_set_zoom(view, wide_exp2(doublings));
}

static double pixels_apart(const Location *view, const Point *point, Position position) {
    Position found = view_position(view, point);
    return hypot(found.x - position.x, found.y - position.y);
}

static void the_point_under_the_cursor_stays_there_all_through_a_zoom(void **state) {
    (void)state;
    const Position cursor = {100.5, 611};
    Location view;
    Camera camera;
    Point point;
    init_view(&view, "-0.75", "0.1", 20000);
    view.rotate = 33;
    view.flip = true;
    camera_init(&camera, &view);
    point_init(&point);
    view_point(&view, cursor, &point);
    for (int frame = 0; frame < 100; frame++) {
        if (frame < 20) camera_zoom(&camera, cursor, 0.15);
        camera_advance(&camera, 0.01, NULL, NULL);
        assert_true(pixels_apart(&camera.shown, &point, cursor) < 1e-6);
    }
    assert_true(views_same_place(&camera.shown, &camera.goal));
    assert_true(fabs(views_doublings(&view, &camera.goal) - 3) < 1e-12);
    point_clear(&point);
    camera_clear(&camera);
    location_clear(&view);
}

static void a_glide_does_not_depend_on_the_frame_rate(void **state) {
    (void)state;
    Location view;
    Camera cameras[2];
    location_init(&view);
    for (int i = 0, frames = 1; i < 2; i++, frames = 24) {
        camera_init(&cameras[i], &view);
        camera_zoom(&cameras[i], (Position){30, 40}, 2);
        camera_turn(&cameras[i], 50);
        camera_pan(&cameras[i], (Position){70, 0}, false);
        for (int frame = 0; frame < frames; frame++) assert_true(camera_advance(&cameras[i], 0.1 / frames, NULL, NULL));
    }
    assert_true(fabs(views_doublings(&cameras[0].shown, &cameras[1].shown)) < 1e-9);
    assert_true(fabs(views_turn(&cameras[0].shown, &cameras[1].shown)) < 1e-9);
    assert_true(pixels_apart(&cameras[0].shown, &cameras[1].shown.centre, (Position){640, 360}) < 1e-6);
    for (int i = 0; i < 2; i++) camera_clear(&cameras[i]);
    location_clear(&view);
}

// Returns how often the view jumped.
static int check_flight(const Location *from, const Location *to) {
    enum { FRAMES = 400 };
    const Position middle = {640, 360};
    Flight flight;
    Location last, pose;
    flight_init(&flight);
    location_init(&last);
    location_init(&pose);
    location_copy(&last, from);
    flight_plan(&flight, from, to, true);
    int jumps = 0;
    for (int frame = 0; frame <= FRAMES; frame++) {
        flight_pose(&flight, flight.seconds * frame / FRAMES, &pose);
        jumps += fabs(views_doublings(&last, &pose)) > 0.2 || pixels_apart(&pose, &last.centre, middle) > 100;
        location_copy(&last, &pose);
    }
    assert_true(fabs(views_doublings(&pose, to)) < 1e-6 && pixels_apart(to, &pose.centre, middle) < 1e-3);
    assert_true(flight.seconds < 5);
    flight_clear(&flight);
    location_clear(&last);
    location_clear(&pose);
    return jumps;
}

static void a_flight_is_smooth_but_for_one_skip_on_a_long_way(void **state) {
    (void)state;
    Location home, below, aside, deep, deeper, *views[] = {&home, &below, &aside, &deep, &deeper};
    init_view(&home, "-0.5", "0", 1);
    init_view(&below, "-0.5", "0", 12);
    init_view(&aside, "0.28", "0.01", 9);
    init_view(&deep, "-0.75", "0.1", 5000);
    init_view(&deeper, "0.28", "0.01", 30000);
    for (int from = 0; from < COUNT_OF(views); from++)
        for (int to = 0; to < COUNT_OF(views); to++)
            assert_int_equal(check_flight(views[from], views[to]), from != to && MAX(from, to) >= 3);
    for (int i = 0; i < COUNT_OF(views); i++) location_clear(views[i]);
}

static void history_keeps_the_latest_views_and_forgets_a_branch(void **state) {
    (void)state;
    History history = {0};
    Location view;
    location_init(&view);
    for (int i = 0; i < HISTORY_SIZE + 10; i++) {
        view.rotate = i;
        history_note(&history, &view);
        view.width++;
        history_note(&history, &view);
    }
    for (int i = HISTORY_SIZE + 8; i >= 10; i--) assert_int_equal(history_step(&history, -1)->rotate, i);
    assert_null(history_step(&history, -1));
    view.rotate = 0;
    history_note(&history, &view);
    assert_null(history_step(&history, 1));
    assert_int_equal(history_step(&history, -1)->rotate, 10);
    history_clear(&history);
    location_clear(&view);
}

static void labels_round_to_three_digits(void **state) {
    (void)state;
    assert_string_equal(zoom_label(wide_from(5.0 / 3)).text, "1.67");
    assert_string_equal(zoom_label(wide_from(99999)).text, "1.00e5");
    assert_string_equal(zoom_label(wide_from(1e-6)).text, "1.00e-6");
    assert_string_equal(zoom_label(wide_exp2(10000)).text, "2.00e3010");
    assert_string_equal(count_label(1048576).text, "1,048,576");
    assert_string_equal(count_label(512).text, "512");
}

static void init_stretched_view(Location *view, bool flip) {
    init_view(view, "-1.7", "0.01", 90);
    view->rotate = 20;
    view->flip = flip;
    view->stretch = 3000;
    view->stretch_angle = -35;
    view_set_zoom(view, view->zoom);
}

static void a_stretched_picture_turns_and_zooms_on_the_screen_as_any_other(void **state) {
    (void)state;
    for (int flip = 0; flip < 2; flip++) {
        Location view;
        Camera camera;
        Point point;
        init_stretched_view(&view, flip);
        camera_init(&camera, &view);
        point_init(&point);
        view_point(&view, (Position){640 + 100, 360}, &point);
        camera_turn(&camera, 90);
        while (camera_advance(&camera, 0.01, NULL, NULL))
            assert_true(fabs(pixels_apart(&camera.shown, &point, view_middle(&view)) - 100) < 1e-3);
        const Position turned = {640, 360 + 100};
        camera_zoom(&camera, turned, 5);
        do assert_true(pixels_apart(&camera.shown, &point, turned) < 1e-3);
        while (camera_advance(&camera, 0.01, NULL, NULL));

        // Drawn out downward by 2, the point is twice as far from the middle.
        camera_stretch(&camera, (Position){0, 5}, 2);
        assert_true(pixels_apart(&camera.goal, &point, (Position){640, 360 + 200}) < 1e-3);
        point_clear(&point);
        camera_clear(&camera);
        location_clear(&view);
    }
}

static void a_flight_across_a_stretched_view_keeps_both_ends_near(void **state) {
    (void)state;
    Location from, to;
    Camera camera;
    init_stretched_view(&from, false);
    init_stretched_view(&to, false);
    view_point(&from, (Position){640 + 7000, 360 - 10000}, &to.centre); // nearly across the stretch
    camera_init(&camera, &from);
    camera_go(&camera, &to, TRAVEL_LEISURELY);
    while (camera_advance(&camera, 0.01, NULL, NULL))
        assert_true(fmin(pixels_apart(&camera.shown, &from.centre, view_middle(&from)),
                         pixels_apart(&camera.shown, &to.centre, view_middle(&from))) < 721);
    camera_clear(&camera);
    location_clear(&from);
    location_clear(&to);
}

static void coordinates_show_the_digits_that_matter(void **state) {
    (void)state;
    Location view;
    init_view(&view, "-0.7436438870371587047521915061147", "-0.0000001", 0); // a pixel is 1 / 180
    assert_string_equal(coordinate_label(view.centre.re, &view).text, "-0.7436");
    assert_string_equal(coordinate_label(view.centre.im, &view).text, "0");
    view_set_zoom(&view, wide_power_of_ten(24));
    assert_string_equal(coordinate_label(view.centre.re, &view).text, "-0.74364388…21915061");
    assert_string_equal(coordinate_label(view.centre.im, &view).text, "-0.0000001");
    assert_string_equal(angle_label(-7.500000001).text, "-7.5°");
    location_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_point_under_the_cursor_stays_there_all_through_a_zoom),
        cmocka_unit_test(a_glide_does_not_depend_on_the_frame_rate),
        cmocka_unit_test(a_flight_is_smooth_but_for_one_skip_on_a_long_way),
        cmocka_unit_test(history_keeps_the_latest_views_and_forgets_a_branch),
        cmocka_unit_test(labels_round_to_three_digits),
        cmocka_unit_test(a_stretched_picture_turns_and_zooms_on_the_screen_as_any_other),
        cmocka_unit_test(a_flight_across_a_stretched_view_keeps_both_ends_near),
        cmocka_unit_test(coordinates_show_the_digits_that_matter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
