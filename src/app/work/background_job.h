// Work on a thread of its own, which gives way to the window's and wakes the event loop when it ends.
// Only the thread that starts a job may call these. A zeroed BackgroundJob is idle.
#pragma once

#include <pthread.h>

#include "base/task.h"

typedef bool BackgroundWork(void *context, Task *task, Error *error);

typedef struct {
    bool busy; // started, and not yet collected
    Task task;
    bool succeeded; // this and `error` hold once it is collected
    Error error;
    atomic_bool ended;
    pthread_t thread;
    BackgroundWork *work;
    void *context;
} BackgroundJob;

// `parent` is optional, and cancels the job with it.
bool background_job_start(BackgroundJob *background, BackgroundWork *work, void *context, const Task *parent,
                          Error *error);
// True once, when the work has ended.
bool background_job_collect(BackgroundJob *background);
// Waits until the work has ended, or the clock says this. It does not collect the job.
void background_job_allow_until(const BackgroundJob *background, double deadline);
// These two leave the job idle, and accept one that is.
void background_job_wait(BackgroundJob *background);
void background_job_abandon(BackgroundJob *background);
