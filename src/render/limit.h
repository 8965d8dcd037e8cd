// The automatic iteration limit. docs/mathematics.md gives its reasons.
#pragma once

#include "render/workers.h"

// What a scene that was made ready for a limit knows of its reference orbit. Both are 0 without one.
typedef struct {
    int64_t period;  // its length, if it came to an end of its own
    int64_t longest; // it can grow no further than this
} OrbitReach;

typedef struct {
    const Scene *scene;
    const Workers *workers;
    // Makes the scene right up to the limit.
    bool (*extend)(void *context, int64_t limit, OrbitReach *reach, Task *task, Error *error);
    void *context;
} LimitRequest;

// Gives a power of two that leaves hardly an escaping pixel black, and the survey at that limit.
bool limit_settle(const LimitRequest *request, int64_t *limit, Survey *survey, Task *task, Error *error);
