// A progress bar on standard error, which must be a terminal.
#pragma once

#include "base/task.h"

// A zeroed Progress has drawn nothing.
typedef struct {
    const char *stage;
    double stage_start, start_fraction; // when this stage was first seen, and how far it was then
    bool shown;
} Progress;

// Call it several times a second.
void progress_draw(Progress *progress, const Task *task);
void progress_erase(Progress *progress);
