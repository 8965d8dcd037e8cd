// Turns Ctrl+C and other requests to end into a cancelled Task, and draws that task's progress on a terminal.
#pragma once

#include <pthread.h>

#include "base/task.h"
#include "platform/process.h"

typedef struct {
    Task task;
    double patience; // seconds after an interrupt, before the process ends even though its work has not
    Interrupts *interrupts;
    bool shows_progress, stopped;
    pthread_t drawer;
    pthread_mutex_t lock;
    pthread_cond_t stopping;
} Watcher;

// Call it before any other thread starts.
bool watcher_start(Watcher *watcher, bool interactive, Error *error);
void watcher_stop(Watcher *watcher);
