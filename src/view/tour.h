// What a video shows: locations, each at a time. video/route.h has the way between them.
#pragma once

#include "base/error.h"
#include "view/location.h"

enum { MOST_TOUR_STOPS = 4096 };
#define MOST_TOUR_SECONDS 1e6
#define LEAST_FPS 0.1
#define MOST_FPS 1000

typedef struct {
    double time; // in seconds, later than the stop before
    bool glides; // on the way here the zoom is steady from the start, and the centre glides into the middle
    Location view;
} TourStop;

// A zeroed Tour is empty. End it with tour_clear. All its stops have one size.
typedef struct {
    TourStop *stops;
    int count;
    double fps; // 0 unless it names one
} Tour;

void tour_clear(Tour *tour);
// `to` is empty, and is so again after a failure.
bool tour_copy(Tour *to, const Tour *from, Error *error);
// Whether a stop may be this late.
bool tour_check_time(double time, Error *error);
bool tour_add(Tour *tour, double time, const Location *view, Error *error);
void tour_remove(Tour *tour, int stop);
// Makes an empty tour the glide from the home view to the target.
bool tour_from_home(Tour *tour, const Location *target, double seconds, Error *error);
// Adds a rest at the last stop.
bool tour_hold(Tour *tour, double seconds, Error *error);
// Moves all stops in proportion, so that it lasts this long.
void tour_retime(Tour *tour, double seconds);

// These two are for a tour that has a stop.
static inline TourStop *tour_last(const Tour *tour) {
    return &tour->stops[tour->count - 1];
}

static inline double tour_seconds(const Tour *tour) {
    return tour_last(tour)->time - tour->stops->time;
}
