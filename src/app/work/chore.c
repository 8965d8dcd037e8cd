#include "app/work/chore.h"

#include <sys/resource.h>
#include <unistd.h>

#include <GLFW/glfw3.h>

enum { NICENESS = 6 };

// Linux keeps a priority for each thread, which the threads that it starts inherit.
static void give_way(void) {
#ifdef __linux__
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, gettid()) + NICENESS);
#endif
}

static void *run(void *context) {
    Chore *chore = context;
    give_way();
    chore->succeeded = chore->work(chore->context, &chore->task, &chore->error);
    chore->ended = true;
    glfwPostEmptyEvent();
    return NULL;
}

bool chore_start(Chore *chore, ChoreWork *work, void *context, const Task *parent, Error *error) {
    *chore = (Chore){.task = {.parent = parent}, .work = work, .context = context};
    chore->busy = pthread_create(&chore->thread, NULL, run, chore) == 0;
    return chore->busy || FAIL(error, STATUS_FAILED, "cannot start a thread");
}

bool chore_collect(Chore *chore) {
    if (!chore->busy || !chore->ended) return false;
    chore_wait(chore);
    return true;
}

void chore_wait(Chore *chore) {
    if (chore->busy) pthread_join(chore->thread, NULL);
    chore->busy = false;
}

void chore_abandon(Chore *chore) {
    task_cancel(&chore->task);
    chore_wait(chore);
}
