// A progress bar on standard error, which must be a terminal.
#pragma once

#include "base/estimate.h"
#include "base/task.h"

// A zeroed Progress has drawn nothing.
typedef struct {
    Estimate estimate;
    bool shown;
} Progress;

// Call it several times a second.
void progress_draw(Progress *progress, const Task *task);
void progress_erase(Progress *progress);
