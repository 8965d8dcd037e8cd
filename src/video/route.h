// The way through a tour's stops: the view at any time.
//
// Whatever differs between two stops goes at a steady rate, which is eased at both ends. Where it goes on in the same
// direction beyond a stop, it passes that at a speed between the two; else it comes to rest there.
#pragma once

#include "view/arc.h"
#include "view/geometry.h"
#include "view/tour.h"

// The speeds at both ends of a change, in parts of its mean.
typedef struct {
    double leaving, arriving;
} Pace;

// From one stop to the next.
typedef struct {
    const TourStop *from, *to;
    bool rests;  // the camera does not move
    bool morphs; // the fractal itself changes
    Arc arc;
    Pace pace;        // along the arc
    Position spot;    // where the second stop's centre lies in the first's frame
    double top_speed; // of its zoom, in halvings a second
} Leg;

typedef struct {
    const Tour *tour;
    Leg *legs;
    int count;
} Route;

// It borrows the tour, which has at least two stops that can be joined. Clear it even after a failure.
bool route_init(Route *route, const Tour *tour, Error *error);
void route_clear(Route *route);

// A stop's time belongs to the leg that leaves it. Before the first stop and after the last, all stands still.
const Leg *route_leg(const Route *route, double time);
// Into an initialised Location. Its mapping is the nearer stop's.
bool route_view(const Route *route, double time, Location *view, Error *error);
// The halvings that lead from the view to one of zoom 1.
double route_height(const Route *route, double time);
// Of the zoom, in or out, in halvings a second: the mean over so long before and after.
double route_speed(const Route *route, double time, double within);
// When its view is widest. Up to then it only zooms out, and afterward only in.
double leg_top_time(const Route *route, const Leg *leg);

static inline double height_of_view(const Location *view) {
    return -wide_log2(view->zoom);
}

// From 0 to 1, starting and ending gently.
static inline double eased(double share) {
    share = CLAMP(share, 0, 1);
    return share * share * (3 - 2 * share);
}
