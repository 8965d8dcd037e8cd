#include "video/shot.h"

// The faster the zoom, the less the eye can follow at the rim and the coarser a keyframe may be: it gets this share of
// the pixels in the frames that show it.
#define SHARE_OF_PIXELS 0.18
#define COARSEST (2.0 / 3)
// The blur that hides a rim with half the fineness, in halvings. A taller frame has finer pixels to hide.
#define HIDING_HALVINGS 0.03
#define HIDING_HEIGHT 720.0

bool timeline_init(Timeline *timeline, const Tour *tour, int frames, double fps, VideoStyle style, Error *error) {
    *timeline = (Timeline){.style = style,
                           .frames = frames,
                           .samples = style.quality == QUALITY_BEST ? 2 : 1,
                           .fps = fps,
                           .hurry_from = tour->stops->time,
                           .hurry_to = tour_last(tour)->time};
    for (const TourStop *stop = tour->stops; stop <= tour_last(tour); stop++)
        timeline->samples = MAX(timeline->samples, stop->view.samples);
    if (!route_init(&timeline->route, tour, error)) return false;
    // It is the last leg in which the camera moves, so that a rest at the end changes no frame before it.
    const Leg *leg = timeline->route.legs + timeline->route.count - 1;
    while (leg > timeline->route.legs && leg->rests) leg--;
    if ((leg->to->time - leg->from->time) * fps < 2) return true;
    timeline->hurry_from = leg->from->time;
    timeline->hurry_to = leg->to->time;
    return true;
}

double timeline_time(const Timeline *timeline, int frame) {
    const Tour *tour = timeline->route.tour;
    if (frame == timeline->frames - 1) return tour_last(tour)->time;
    double shown_at = tour->stops->time + frame / timeline->fps;
    double lead = tour_seconds(tour) - (timeline->frames - 1) / timeline->fps;
    double hurried = (shown_at - timeline->hurry_from) / (timeline->hurry_to - timeline->hurry_from - lead);
    double time = shown_at + lead * CLAMP(hurried, 0, 1);
    // Rounding must not take a frame off its stop.
    const Leg *leg = route_leg(&timeline->route, time);
    const TourStop *near = time - leg->from->time < leg->to->time - time ? leg->from : leg->to;
    return fabs(time - near->time) * timeline->fps < 1e-6 ? near->time : time;
}

Shot timeline_shot(const Timeline *timeline, int frame) {
    const Route *route = &timeline->route;
    const VideoStyle *style = &timeline->style;
    Shot shot = {.time = timeline_time(timeline, frame), .fineness = FINEST, .shutter = style->shutter};
    shot.height = route_height(route, shot.time);
    double step = style->predates_tours ? tour_seconds(route->tour) / MAX(timeline->frames - 1, 1) : 1 / timeline->fps;
    double speed = route_speed(route, shot.time, step * (style->predates_tours ? 0.5 : 1e-3)) * step;
    if (timeline->samples == 1) shot.fineness = CLAMP(sqrt(SHARE_OF_PIXELS / MAX(speed, 1e-9)), COARSEST, FINEST);
    if (style->sets_shutter || style->predates_tours || shot.fineness == FINEST) return shot;
    double hiding = HIDING_HALVINGS * MIN(HIDING_HEIGHT / route->tour->stops->view.height, 1);
    shot.shutter = hiding * (FINEST / shot.fineness - 1) / speed;
    return shot;
}
