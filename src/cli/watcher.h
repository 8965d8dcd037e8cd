// A thread that turns Ctrl+C and other requests to end into a cancelled Task, and draws that task's progress.
#pragma once

#include <pthread.h>

#include "base/task.h"

typedef struct {
    Task task;
    bool shows_progress;
    int patience_ms; // after a signal, before the process ends even though its work has not
    int signals, stop;
    pthread_t thread;
} Watcher;

// Call it before any other thread starts, since they inherit the blocked signals. So do child processes, unless told
// otherwise, along with SIGPIPE and SIGXFSZ being ignored.
bool watcher_start(Watcher *watcher, bool interactive, Error *error);
void watcher_stop(Watcher *watcher);
