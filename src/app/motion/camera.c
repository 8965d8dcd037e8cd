#include "app/motion/camera.h"

#include <complex.h>

#include "app/motion/views.h"

static const double glide_seconds = 0.06; // in which the way left shrinks by a factor of e
static const double lead_seconds = 0.08;
static const double arrival_pixels = 0.3;
enum { FARTHEST_GLIDE_DOUBLINGS = 64, WIDEST_DOUBLINGS = 3 }; // the latter from the home view

void camera_init(Camera *camera, const Location *view) {
    *camera = (Camera){0};
    location_init(&camera->goal);
    location_init(&camera->shown);
    location_init(&camera->ahead);
    flight_init(&camera->flight);
    location_copy(&camera->goal, view);
    location_copy(&camera->shown, view);
}

void camera_clear(Camera *camera) {
    location_clear(&camera->goal);
    location_clear(&camera->shown);
    location_clear(&camera->ahead);
    flight_clear(&camera->flight);
}

void camera_take_over(Camera *camera) {
    camera->moves++;
    if (camera->travel == TRAVEL_BRISK) view_take_pose(&camera->shown, &camera->goal);
    if (camera->travel == TRAVEL_LEISURELY) view_take_pose(&camera->goal, &camera->shown);
    camera->travel = TRAVEL_JUMP;
}

// Zooms, and puts the point that was at `from` at `to`.
static void move_view(Location *view, Position from, Position to, double doublings) {
    Point point;
    point_init(&point);
    view_point(view, from, &point);
    if (doublings != 0) view_set_zoom(view, wide_mul(view->zoom, wide_exp2(doublings)));
    view_pin(view, &point, to);
    point_clear(&point);
}

// Pans until the middle of the fractal is well within the frame.
static void bring_into_sight(Location *view, const Point *middle) {
    const double margin = 0.15;
    Position at = view_position(view, middle);
    Position within = {CLAMP(at.x, margin * view->width, (1 - margin) * view->width),
                       CLAMP(at.y, margin * view->height, (1 - margin) * view->height)};
    if (at.x != within.x || at.y != within.y) view_pin(view, middle, within);
}

void camera_zoom(Camera *camera, Position about, double doublings) {
    camera_take_over(camera);
    Location *goal = &camera->goal, *home = &camera->ahead;
    location_copy(home, goal);
    view_go_home(home);
    double widest = fmin(views_doublings(goal, home) - WIDEST_DOUBLINGS, 0);
    double allowed = fmax(doublings, widest > -1e-9 ? 0 : widest);
    if (allowed != 0) move_view(goal, about, about, allowed);
    if (allowed > doublings) bring_into_sight(goal, &home->centre);
}

void camera_zoom_to_box(Camera *camera, Position corner, Position opposite) {
    camera_take_over(camera);
    Location *goal = &camera->goal;
    view_take_pose(goal, &camera->shown);
    double share = fmax(fabs(opposite.x - corner.x) / goal->width, fabs(opposite.y - corner.y) / goal->height);
    move_view(goal, (Position){(corner.x + opposite.x) / 2, (corner.y + opposite.y) / 2}, view_middle(goal),
              -log2(share));
}

void camera_turn(Camera *camera, double degrees) {
    camera_take_over(camera);
    Location *goal = &camera->goal;
    goal->rotate = remainder(goal->rotate + (goal->flip ? -degrees : degrees), 360);
    if (goal->stretch != 1) goal->stretch_angle = remainder(goal->stretch_angle - degrees, 180);
}

void camera_stretch(Camera *camera, Position along, double factor) {
    camera_take_over(camera);
    Location *goal = &camera->goal, *next = &camera->ahead;
    // A step across the screen goes less far in the plane, by the factor along the direction and its inverse across.
    double length = hypot(along.x, along.y), x = along.x / length, y = -along.y / length;
    double xx = x * x / factor + y * y * factor, yy = y * y / factor + x * x * factor,
           xy = x * y * (1 / factor - factor);
    Axes old = view_axes(goal);
    location_copy(next, goal);
    view_set_axes(next, (Axes){old.right_re * xx + old.up_re * xy, old.right_im * xx + old.up_im * xy,
                               old.right_re * xy + old.up_re * yy, old.right_im * xy + old.up_im * yy});
    if (next->stretch > MOST_STRETCH) return;
    view_take_pose(goal, next);
    view_take_pose(&camera->shown, next);
}

void camera_pan(Camera *camera, Position by, bool dragged) {
    camera_take_over(camera);
    Position owed = {by.x + camera->pan_rest.x, by.y + camera->pan_rest.y}, whole = {round(owed.x), round(owed.y)};
    camera->pan_rest = (Position){owed.x - whole.x, owed.y - whole.y};
    if (whole.x == 0 && whole.y == 0) return;
    Position centre = view_middle(&camera->goal), source = {centre.x - whole.x, centre.y - whole.y};
    view_point(&camera->goal, source, &camera->goal.centre);
    if (dragged) view_point(&camera->shown, source, &camera->shown.centre);
}

void camera_shift_constant(Camera *camera, Position by) {
    camera_take_over(camera);
    Location *goal = &camera->goal;
    Position middle = view_middle(goal);
    point_refine(&goal->julia_c, view_precision(goal));
    point_add(&goal->julia_c, view_offset(goal, (Position){middle.x + by.x, middle.y + by.y}));
}

static bool same_plane(const Location *a, const Location *b) {
    return location_same_fractal(a, b) && a->flip == b->flip;
}

void camera_go(Camera *camera, const Location *view, Travel travel) {
    Location *goal = &camera->goal, *shown = &camera->shown;
    int width = goal->width, height = goal->height;
    camera->moves++;
    location_copy(goal, view);
    goal->width = width;
    goal->height = height;
    bool elsewhere = !same_plane(goal, shown);
    camera->travel = elsewhere && travel == TRAVEL_BRISK ? TRAVEL_JUMP : travel;
    if (elsewhere || travel == TRAVEL_JUMP) location_copy(shown, goal);
    if (camera->travel == TRAVEL_JUMP) return;
    if (elsewhere) view_go_home(shown);
    flight_plan(&camera->flight, shown, goal, travel == TRAVEL_LEISURELY);
    camera->flown_seconds = 0;
}

// On the screen, the shown view is the goal under a map z -> a z + b. Raising that map to a power keeps its fixed
// point, which after a zoom is the point under the cursor. False if `view`, which starts as the goal, should stay so.
static bool glide(const Location *shown, double share_left, Location *view) {
    double doublings = views_doublings(shown, view), turn = views_turn(view, shown);
    double complex log_a = doublings * M_LN2 + (view->flip ? turn : -turn) * (M_PI / 180) * I;
    Position centre = view_position(view, &shown->centre), middle = view_middle(view);
    double complex b = (centre.x - middle.x) + (centre.y - middle.y) * I;
    double pixels = cabs(b) + (cabs(log_a) + views_restretch(view, shown)) * middle.x;
    if (pixels * share_left < arrival_pixels || fabs(doublings) > FARTHEST_GLIDE_DOUBLINGS) return false;
    b *= cabs(log_a) < 1e-6 ? share_left : (1 - cexp(log_a * share_left)) / (1 - cexp(log_a));
    view_point(view, (Position){middle.x + creal(b), middle.y + cimag(b)}, &view->centre);
    view_set_zoom(view, wide_mul(view->zoom, wide_exp2(-doublings * share_left)));
    view_blend_axes(view, view, shown, share_left);
    return true;
}

bool camera_advance(Camera *camera, double seconds, ViewTest *may_show, void *context) {
    Location *next = &camera->ahead;
    location_copy(next, &camera->goal);
    bool moving = same_plane(next, &camera->shown);
    if (camera->travel == TRAVEL_JUMP) {
        moving = moving && glide(&camera->shown, exp(-seconds / glide_seconds), next);
        if (moving && may_show && !may_show(context, camera, next)) view_take_pose(next, &camera->shown);
    } else {
        camera->flown_seconds += seconds;
        moving = moving && camera->flown_seconds < camera->flight.seconds;
        if (moving) flight_pose(&camera->flight, camera->flown_seconds, next);
    }
    if (!moving) camera->travel = TRAVEL_JUMP;
    location_copy(&camera->shown, next);
    return moving;
}

const Location *camera_subject(Camera *camera, bool held) {
    double soon = camera->flown_seconds + (held ? 0 : lead_seconds);
    if (camera->travel != TRAVEL_LEISURELY || soon >= camera->flight.seconds) return &camera->goal;
    location_copy(&camera->ahead, &camera->goal);
    flight_pose(&camera->flight, soon, &camera->ahead);
    camera->ahead.samples = 1;
    // Beyond a skip, or at great speed, that would be no picture of what is shown.
    if (fabs(views_doublings(&camera->shown, &camera->ahead)) > 3) view_take_pose(&camera->ahead, &camera->shown);
    return &camera->ahead;
}
