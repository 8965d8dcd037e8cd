// What the reader and the writer of tours share.
#pragma once

#include "view/location.h"

#define STOP_TABLE "stop"
#define WAY_KEY "way"
enum { TOUR_FORMAT = 3 };

// By TourStop.glides.
static const char *const way_names[] = {"flight", "glide"};

// A mapping suits the zoom that it came with. So a stop much deeper or wider keeps it only if it is locked.
static inline bool stop_keeps_mapping(const Location *view, Wide suited) {
    const double most_halvings = 3;
    return view->look.locked || fabs(wide_log2(wide_div(view->zoom, suited))) <= most_halvings;
}
