// Finds a small copy of the set.
#pragma once

#include "base/error.h"
#include "base/task.h"
#include "view/geometry.h"

enum { MOST_DOUBLINGS = 8 };

// Zero fields mean the default.
typedef struct {
    Position near;
    double radius; // in pixels about `near`; 0 is the whole view
    // Stops on the way down, where the view's pattern has doubled this many times about the minibrot (at power p, has
    // grown p-fold). That is how Julia sets are morphed. 0 goes all the way.
    int doublings;
    bool only_deeper; // passes over minibrots so large that framing them would not zoom in
    int threads;      // as in an OrbitRequest
} MinibrotQuery;

// Looks for the minibrot of lowest period, and changes the view to frame it, unstretched and with an automatic limit.
// It fails, and leaves the view as it was, if there is none, if the view is of a Julia set, or at a period past both
// 2^26 and the view's limit. It reports the stages "period", "search" and "nucleus".
bool minibrot_seek(Location *view, MinibrotQuery query, int64_t *period, Task *task, Error *error);
