#include "view/tour.h"

#include <stdlib.h>

void tour_clear(Tour *tour) {
    for (int stop = 0; stop < tour->count; stop++) location_clear(&tour->stops[stop].view);
    free(tour->stops);
    *tour = (Tour){0};
}

bool tour_copy(Tour *to, const Tour *from, Error *error) {
    to->fps = from->fps;
    for (int stop = 0; stop < from->count; stop++) {
        if (!tour_add(to, from->stops[stop].time, &from->stops[stop].view, error)) return tour_clear(to), false;
        tour_last(to)->glides = from->stops[stop].glides;
    }
    return true;
}

bool tour_check_time(double time, Error *error) {
    return time <= MOST_TOUR_SECONDS ||
           FAIL(error, STATUS_BAD_INPUT, "a tour can last at most %.0f seconds", MOST_TOUR_SECONDS);
}

// The view is copied first, since it may be one of the stops, which move.
bool tour_add(Tour *tour, double time, const Location *view, Error *error) {
    if (tour->count == MOST_TOUR_STOPS)
        return FAIL(error, STATUS_BAD_INPUT, "a tour can have at most %d stops", MOST_TOUR_STOPS);
    if (!tour_check_time(time, error)) return false;
    TourStop stop = {.time = time};
    location_init(&stop.view);
    location_copy(&stop.view, view);
    TourStop *stops = realloc(tour->stops, ((size_t)tour->count + 1) * sizeof *stops);
    if (!stops) return location_clear(&stop.view), FAIL_MEMORY(error);
    tour->stops = stops;
    stops[tour->count++] = stop;
    return true;
}

void tour_remove(Tour *tour, int stop) {
    location_clear(&tour->stops[stop].view);
    tour->count--;
    memmove(tour->stops + stop, tour->stops + stop + 1, (size_t)(tour->count - stop) * sizeof *tour->stops);
}

bool tour_from_home(Tour *tour, const Location *target, double seconds, Error *error) {
    if (!tour_add(tour, 0, target, error) || !tour_add(tour, seconds, target, error)) return false;
    Location *home = &tour->stops->view;
    view_go_home(home);
    home->rotate = target->rotate;
    home->stretch_angle = target->stretch_angle;
    look_forget_mapping(&home->look);
    tour_last(tour)->glides = true;
    return true;
}

bool tour_hold(Tour *tour, double seconds, Error *error) {
    return tour_add(tour, tour_last(tour)->time + seconds, &tour_last(tour)->view, error);
}

void tour_retime(Tour *tour, double seconds) {
    double start = tour->stops->time, length = tour_seconds(tour);
    for (int stop = 0; stop < tour->count; stop++)
        tour->stops[stop].time = (tour->stops[stop].time - start) / length * seconds;
}
