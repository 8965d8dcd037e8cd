// What shapes a video's frames, beside its tour. A zeroed one is the default.
#pragma once

#include "image/video_encoder.h"

typedef struct {
    VideoQuality quality;
    bool sets_shutter;   // else motion is blurred as far as hides what is not sampled
    double shutter;      // the share of a frame's time over which it is
    bool counter;        // of the zoom, in a corner
    bool predates_tours; // a job begun before 1.2.0 keeps its sampling and its colours, and has no blur
} VideoStyle;
