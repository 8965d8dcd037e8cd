#include "app/motion/flight.h"

#include "app/motion/views.h"

// The most that is flown, in factors of e of zoom; and the share of that which comes before a skip.
static const double leisurely_length = 22, brisk_length = 8, share_before_skip = 0.3;

void flight_init(Flight *flight) {
    *flight = (Flight){0};
    location_init(&flight->from);
    location_init(&flight->to);
}

void flight_clear(Flight *flight) {
    location_clear(&flight->from);
    location_clear(&flight->to);
}

void flight_plan(Flight *flight, const Location *from, const Location *to, bool leisurely) {
    location_copy(&flight->from, from);
    location_copy(&flight->to, to);
    flight->arc = arc_between(&flight->from, &flight->to);
    double length = flight->arc.end - flight->arc.start;
    double flown = MIN(length, leisurely ? leisurely_length : brisk_length);
    flight->skipped = length - flown;
    flight->skip_at = flown * share_before_skip;
    flight->seconds = leisurely ? 0.7 + flown * 0.13 : 0.25 + flown * 0.04;
}

void flight_pose(const Flight *flight, double elapsed, Location *view) {
    const Arc *arc = &flight->arc;
    double time = CLAMP(elapsed / flight->seconds, 0, 1), share = time * time * (3 - 2 * time);
    double flown = (arc->end - arc->start - flight->skipped) * share;
    view_blend_axes(view, &flight->from, &flight->to, share);
    arc_place(arc, MIN(arc->start + flown + (flown > flight->skip_at ? flight->skipped : 0), arc->end), 0, view);
}
