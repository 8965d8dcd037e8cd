// When each frame of a video is taken, and how sharply.
#pragma once

#include "export/video_style.h"
#include "video/route.h"

// A keyframe is enlarged up to twice, so with this many of its pixels along one of the frame's it stays sharp.
#define FINEST 2.0

typedef struct {
    Route route;
    VideoStyle style;
    int frames, samples;
    double fps;
    // The last frame is the last stop, though it is shown before the end. So this part of the tour is a frame shorter.
    double hurry_from, hurry_to;
} Timeline;

typedef struct {
    double time, height; // as in the route
    double fineness;     // that the rim needs, up to FINEST
    double shutter;      // the share of a frame's time over which its motion is blurred
} Shot;

// It borrows the tour. Clear its route, even after a failure.
bool timeline_init(Timeline *timeline, const Tour *tour, int frames, double fps, VideoStyle style, Error *error);
// Frames count from 0.
double timeline_time(const Timeline *timeline, int frame);
Shot timeline_shot(const Timeline *timeline, int frame);
