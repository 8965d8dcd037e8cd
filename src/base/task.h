// The link between long work and whoever waits for it: cancelling one way, progress the other.
// Any thread may call these, and all accept NULL for work that nobody watches. A zeroed Task is ready for use.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

#include "base/error.h"

typedef struct Task {
    atomic_bool cancelled;
    const struct Task *parent;   // optional: cancelling it cancels this one, whose progress stays its own
    _Atomic(const char *) stage; // a string literal, such as "reference orbit"; NULL before the first
    _Atomic double fraction;     // of the stage, from 0 to 1
} Task;

void task_cancel(Task *task);

static inline bool task_cancelled(const Task *task) {
    for (; task; task = task->parent)
        if (task->cancelled) return true;
    return false;
}

// False, with STATUS_CANCELLED in the error, once the task is cancelled.
bool task_may_continue(const Task *task, Error *error);
void task_report(Task *task, const char *stage, double fraction);
