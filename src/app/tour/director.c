#include "app/tour/director.h"

#include "formats/settings/settings.h"
#include "formats/tour/tour_join.h"

static const double leisurely_speed = 0.6 * WATCHABLE_SPEED, least_leg_seconds = 3;

void director_init(Director *director, const RenderOptions *options) {
    *director = (Director){.rehearsal.options = *options};
}

void director_clear(Director *director) {
    rehearsal_clear(&director->rehearsal);
    route_clear(&director->route);
    tour_clear(&director->tour);
    tour_clear(&director->before);
}

bool director_take(Director *director, Tour *tour, Error *error) {
    Route route = {0};
    if (tour->count > 1 && !route_init(&route, tour, error)) return route_clear(&route), tour_clear(tour), false;
    Tour taken = *tour;
    *tour = (Tour){0};
    rehearsal_clear(&director->rehearsal);
    route_clear(&director->route);
    tour_clear(&director->before);
    director->before = director->tour;
    director->tour = taken;
    director->route = route;
    director->route.tour = &director->tour;
    director->edited = true;
    director->chosen = CLAMP(director->chosen, 0, MAX(taken.count - 1, 0));
    director->time = taken.count ? CLAMP(director->time, taken.stops->time, tour_last(&taken)->time) : 0;
    return true;
}

// An edit is made on a copy, which ends here.
static bool conclude(Director *director, Tour *edited, bool good, Error *error) {
    good = good && director_take(director, edited, error);
    tour_clear(edited);
    return good;
}

static double nearest(double value, double period, double wanted) {
    return value + period * round((wanted - value) / period);
}

// The window forgets whole turns, so a view gets those that bring it nearest to another stop.
static bool fit_to(Location *view, const Location *other, Error *error) {
    view->width = other->width;
    view->height = other->height;
    view->rotate = nearest(view->rotate, 360, other->rotate);
    view->stretch_angle = nearest(view->stretch_angle, 180, other->stretch_angle);
    view->look.light_angle = nearest(view->look.light_angle, 360, other->look.light_angle);
    view->look.offset = nearest(view->look.offset, 1, other->look.offset);
    return stops_can_join(other, view, &(const char *){NULL}, error);
}

bool director_add(Director *director, const Location *view, Error *error) {
    Tour edited = {0};
    bool good = tour_copy(&edited, &director->tour, error) && tour_add(&edited, 0, view, error);
    TourStop *stop = good ? tour_last(&edited) : NULL;
    if (good) stop->view.samples = 1; // a video's keyframes are finer than its frames already
    if (good && edited.count > 1) {
        Arc arc = arc_between(&stop[-1].view, &stop->view);
        double halvings = (arc.end - arc.start) / M_LN2;
        stop->time = stop[-1].time + MAX(ceil(halvings / leisurely_speed), least_leg_seconds);
        good = fit_to(&stop->view, &stop[-1].view, error) && tour_check_time(stop->time, error);
    }
    if (!conclude(director, &edited, good, error)) return false;
    director->chosen = director->tour.count - 1;
    director->grown = true;
    director->time = tour_last(&director->tour)->time;
    return true;
}

bool director_replace(Director *director, const Location *view, Error *error) {
    Tour edited = {0};
    if (!tour_copy(&edited, &director->tour, error)) return false;
    Location *own = &edited.stops[director->chosen].view;
    location_copy(own, view);
    own->samples = 1;
    return conclude(director, &edited,
                    edited.count == 1 || fit_to(own, &director->tour.stops[director->chosen].view, error), error);
}

bool director_retime(Director *director, double time, Error *error) {
    const TourStop *chosen = &director->tour.stops[director->chosen];
    double delay = time - chosen->time;
    if (director->chosen > 0 && time <= chosen[-1].time)
        return FAIL(error, STATUS_BAD_INPUT, "it must be later than the stop before, at %g s", chosen[-1].time);
    Tour edited = {0};
    if (!tour_check_time(tour_last(&director->tour)->time + delay, error) ||
        !tour_copy(&edited, &director->tour, error))
        return false;
    edited.stops[director->chosen].time = time;
    for (TourStop *stop = edited.stops + director->chosen + 1; stop <= tour_last(&edited); stop++)
        stop->time = MAX(round((stop->time + delay) * 1e6) / 1e6, stop[-1].time + 1e-6);
    return conclude(director, &edited, true, error);
}

bool director_set(Director *director, const char *setting, const char *value, Error *error) {
    Tour edited = {0};
    bool good = tour_copy(&edited, &director->tour, error) &&
                setting_set(&edited.stops[director->chosen].view, setting, value, error);
    return conclude(director, &edited, good, error);
}

bool director_move(Director *director, int step, Error *error) {
    Tour edited = {0};
    if (!tour_copy(&edited, &director->tour, error)) return false;
    TourStop *stop = &edited.stops[director->chosen];
    location_copy(&stop->view, &director->tour.stops[director->chosen + step].view);
    location_copy(&stop[step].view, &director->tour.stops[director->chosen].view);
    // A glide suits only the views that it was made for.
    for (int other = 0; other < edited.count; other++) edited.stops[other].glides = false;
    if (!conclude(director, &edited, true, error)) return false;
    director->chosen += step;
    return true;
}

bool director_remove(Director *director, Error *error) {
    Tour edited = {0};
    if (!tour_copy(&edited, &director->tour, error)) return false;
    tour_remove(&edited, director->chosen);
    double start = edited.count && director->chosen == 0 ? edited.stops->time : 0;
    for (int stop = 0; stop < edited.count; stop++) edited.stops[stop].time -= start;
    return conclude(director, &edited, true, error);
}

bool director_undo(Director *director, Error *error) {
    return director_take(director, &director->before, error);
}

// Until the rehearsal has the video's own colours, those of the window are carried along.
static void init_view(Director *director, const Camera *camera, Location *view) {
    Error ignored; // the view is then that of a stop
    location_init(view);
    location_copy(view, &director->tour.stops->view);
    if (director->tour.count > 1 && !rehearsal_view(&director->rehearsal, director->time, view)) {
        const Leg *leg = route_leg(&director->route, director->time);
        route_view(&director->route, director->time, view, &ignored);
        if (director->time != leg->from->time && director->time != leg->to->time)
            view->look.mapping = camera->goal.look.mapping;
    }
    view->width = camera->goal.width;
    view->height = camera->goal.height;
    view->samples = camera->goal.samples;
}

static void stop_playing(Director *director, Camera *camera) {
    if (director->playing) camera->goal.samples = director->samples;
    director->playing = false;
}

void director_show(Director *director, Camera *camera, double time) {
    Location view;
    stop_playing(director, camera);
    director->time = time;
    init_view(director, camera, &view);
    camera_go(camera, &view, TRAVEL_JUMP);
    location_clear(&view);
}

void director_toggle_play(Director *director, Camera *camera) {
    const Tour *tour = &director->tour;
    if (director->playing || tour->count < 2) {
        stop_playing(director, camera);
        return;
    }
    director_show(director, camera, director->time < tour_last(tour)->time ? director->time : tour->stops->time);
    director->playing = true;
    director->moves = camera->moves;
    director->samples = camera->goal.samples;
    camera->goal.samples = 1;
}

bool director_play(Director *director, Camera *camera, double seconds, ViewTest *may_show, void *context) {
    const Tour *tour = &director->tour;
    if (director->open && tour->count > 1) rehearsal_begin(&director->rehearsal, tour);
    if (camera->moves != director->moves || tour->count < 2 || !director->open) stop_playing(director, camera);
    if (!director->playing) return false;
    director->time += seconds;
    if (director->time >= tour_last(tour)->time) {
        director_show(director, camera, tour_last(tour)->time);
        return false;
    }
    Location view;
    init_view(director, camera, &view);
    if (may_show(context, camera, &view)) camera_go(camera, &view, TRAVEL_JUMP);
    director->moves = camera->moves;
    location_clear(&view);
    return true;
}
