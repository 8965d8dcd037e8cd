// Work on a thread of its own, which gives way to the window's and wakes the event loop when it ends.
// Only the thread that starts a chore may call these. A zeroed Chore is idle.
#pragma once

#include <pthread.h>

#include "base/task.h"

typedef bool ChoreWork(void *context, Task *task, Error *error);

typedef struct {
    bool busy; // started, and not yet collected
    Task task;
    bool succeeded; // this and `error` hold once it is collected
    Error error;
    atomic_bool ended;
    pthread_t thread;
    ChoreWork *work;
    void *context;
} Chore;

// `parent` is optional, and cancels the chore with it.
bool chore_start(Chore *chore, ChoreWork *work, void *context, const Task *parent, Error *error);
// True once, when the work has ended.
bool chore_collect(Chore *chore);
// These two leave the chore idle, and accept one that is.
void chore_wait(Chore *chore);
void chore_abandon(Chore *chore);
