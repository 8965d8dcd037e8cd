#include "app/work/background_job.h"

#include <GLFW/glfw3.h>

#include "base/clock.h"
#include "base/thread.h"
#include "platform/threads.h"

static void *run(void *context) {
    BackgroundJob *background = context;
    thread_give_way();
    background->succeeded = background->work(background->context, &background->task, &background->error);
    background->ended = true;
    glfwPostEmptyEvent();
    return NULL;
}

bool background_job_start(BackgroundJob *background, BackgroundWork *work, void *context, const Task *parent,
                          Error *error) {
    *background = (BackgroundJob){.task = {.parent = parent}, .work = work, .context = context};
    background->busy = thread_start(&background->thread, run, background) == 0;
    return background->busy || FAIL(error, STATUS_FAILED, "cannot start a thread");
}

bool background_job_collect(BackgroundJob *background) {
    if (!background->busy || !background->ended) return false;
    background_job_wait(background);
    return true;
}

void background_job_allow_until(const BackgroundJob *background, double deadline) {
    while (!background->ended && clock_seconds() < deadline) nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
}

void background_job_wait(BackgroundJob *background) {
    if (background->busy) pthread_join(background->thread, NULL);
    background->busy = false;
}

void background_job_abandon(BackgroundJob *background) {
    task_cancel(&background->task);
    background_job_wait(background);
}
