// The camera of a video.
#include "support/testing.h"

#include "formats/tour/tour_text.h"
#include "number/complex.h"
#include "video/frame_map.h"
#include "video/route.h"

enum { FRAMES = 600 };
#define SECONDS 20.0

typedef struct {
    Tour tour;
    Route route;
    Location view, other;
} Trial;

static void start(Trial *trial) {
    Error error;
    assert_true(route_init(&trial->route, &trial->tour, &error));
    location_init(&trial->view);
    location_init(&trial->other);
}

static void start_glide(Trial *trial, double zoom) {
    Location target;
    location_init(&target);
    decimal_read(target.centre.re, "0.3");
    decimal_read(target.centre.im, "0.6");
    view_set_zoom(&target, wide_from(zoom));
    *trial = (Trial){0};
    assert_true(tour_from_home(&trial->tour, &target, SECONDS, &(Error){0}));
    location_clear(&target);
    start(trial);
}

static void start_tour(Trial *trial, const char *text) {
    Error error;
    *trial = (Trial){0};
    if (!tour_read(&trial->tour, text, &(TourSource){0}, &error)) fail_msg("%s", error.message);
    start(trial);
}

static void finish(Trial *trial) {
    location_clear(&trial->view);
    location_clear(&trial->other);
    route_clear(&trial->route);
    tour_clear(&trial->tour);
}

static const Location *view_at(Trial *trial, double time) {
    assert_true(route_view(&trial->route, time, &trial->view, &(Error){0}));
    return &trial->view;
}

static void check_ends(double zoom) {
    Trial trial;
    start_glide(&trial, zoom);
    const Location *view = view_at(&trial, 1e-4);
    assert_true(fabs(wide_to_double(view->zoom) - 4 / 2.4) < 1e-9);
    assert_true(hypot(mpfr_get_d(view->centre.re, MPFR_RNDN) + 0.5, mpfr_get_d(view->centre.im, MPFR_RNDN)) < 1e-9);
    view = view_at(&trial, SECONDS - 1e-4);
    Position centre = view_position(view, &tour_last(&trial.tour)->view.centre);
    assert_true(fabs(wide_to_double(view->zoom) / zoom - 1) < 1e-9);
    assert_true(hypot(centre.x - 640, centre.y - 360) < 1e-6);
    finish(&trial);
}

static void a_glide_goes_from_home_to_the_target_inward_or_outward(void **state) {
    (void)state;
    check_ends(1e100);
    check_ends(4 / 2.4);
    check_ends(0.1);
}

static void a_glide_starts_and_stops_gently_and_is_steady_between(void **state) {
    (void)state;
    Trial trial;
    start_glide(&trial, 1e30);
    const Point *target = &tour_last(&trial.tour)->view.centre;
    // The two ramps of three seconds go as far as one would at full speed.
    double gap = SECONDS / FRAMES, cruise = log2(1e30 * 2.4 / 4) / (SECONDS - 3) * gap, last_step = 0;
    Position last_spot = view_position(view_at(&trial, 0), target);
    for (int frame = 1; frame <= FRAMES; frame++) {
        double step = route_height(&trial.route, (frame - 1) * gap) - route_height(&trial.route, frame * gap);
        Position spot = view_position(view_at(&trial, frame * gap), target);
        assert_true(step > 0 && fabs(step - last_step) < cruise / 40);
        assert_true(hypot(spot.x - last_spot.x, spot.y - last_spot.y) < 15);
        if (frame > 100 && frame < 500) assert_true(fabs(step - cruise) < 1e-9);
        last_step = step;
        last_spot = spot;
    }
    assert_true(last_step < cruise / 40);
    finish(&trial);
}

// How the frame's corners move in a second, and how the colours and the Julia constant do.
enum { MOTIONS = 7 };

static void measure_motion(Trial *trial, double from, double to, double motion[MOTIONS]) {
    location_copy(&trial->other, view_at(trial, from));
    const Location *before = &trial->other, *after = view_at(trial, to);
    FrameMap map = frame_map(before, after);
    Position corner = frame_map_apply(&map, (Position){before->width, 0});
    Complex shift = complex_narrowed(point_difference(&after->julia_c, &before->julia_c));
    const double moved[MOTIONS] = {map.origin.x / before->height,
                                   map.origin.y / before->height,
                                   (corner.x - before->width) / before->height,
                                   corner.y / before->height,
                                   after->look.offset - before->look.offset,
                                   shift.re,
                                   shift.im};
    for (int i = 0; i < MOTIONS; i++) motion[i] = moved[i] / (to - from);
}

static void no_speed_jumps_at_a_stop_or_between_two(void **state) {
    (void)state;
    Trial trial;
    start_tour(&trial, "julia = '0.1,0.6'\nstop = [{time = 0}, {time = 2, re = 0.9, im = 0.4, zoom = 50, rotate = 100, "
                       "offset = 1, julia = '0.2,0.5'}, {time = 5, re = 0.92, zoom = 1e5, rotate = 720, offset = 1.5, "
                       "julia = '0.4,0.6', stretch = 2}, {time = 9, im = -0.3, zoom = 1e4, offset = 0}, {time = 10}, "
                       "{time = 11, zoom = 100}, {time = 13, re = 0, zoom = 1}]");
    const double moment = 1e-5;
    for (int step = 0; step <= 13 * 20; step++) {
        double time = step / 20.0, before[MOTIONS], after[MOTIONS];
        measure_motion(&trial, time - moment, time, before);
        measure_motion(&trial, time, time + moment, after);
        for (int i = 0; i < MOTIONS; i++) assert_true(fabs(after[i] - before[i]) < 0.01);
    }
    // It passes a stop on its way down, and rests between equal ones.
    assert_true(route_speed(&trial.route, 2, moment) > 1);
    double resting[MOTIONS];
    measure_motion(&trial, 9.2, 9.8, resting);
    for (int i = 0; i < MOTIONS; i++) assert_true(resting[i] == 0);
    finish(&trial);
}

static void it_turns_through_whole_turns_and_flies_out_to_cross(void **state) {
    (void)state;
    Trial trial;
    start_tour(&trial, "stop = [{time = 0, re = -1, zoom = 1e40}, {time = 8, re = 1, rotate = -720}]");
    const Location *top = view_at(&trial, 4);
    assert_true(fabs(top->rotate + 360) < 1e-9);
    // The half circle over a distance of 2 is 1 high.
    assert_true(fabs(wide_to_double(top->zoom) - 4) < 1e-6 && fabs(mpfr_get_d(top->centre.re, MPFR_RNDN)) < 1e-6);
    finish(&trial);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_glide_goes_from_home_to_the_target_inward_or_outward),
        cmocka_unit_test(a_glide_starts_and_stops_gently_and_is_steady_between),
        cmocka_unit_test(no_speed_jumps_at_a_stop_or_between_two),
        cmocka_unit_test(it_turns_through_whole_turns_and_flies_out_to_cross),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
