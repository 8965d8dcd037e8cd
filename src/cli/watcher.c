#include "cli/watcher.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "cli/console.h"
#include "cli/progress.h"
#include "platform/threads.h"

static const double redraw_seconds = 0.2, patience_seconds = 1.5, interactive_patience_seconds = 10;

static bool stops_within(Watcher *watcher, double seconds) {
    pthread_mutex_lock(&watcher->lock);
    for (double end = clock_seconds() + seconds; !watcher->stopped && seconds > 0; seconds = end - clock_seconds())
        condition_wait_for(&watcher->stopping, &watcher->lock, seconds);
    bool stopped = watcher->stopped;
    pthread_mutex_unlock(&watcher->lock);
    return stopped;
}

static void *draw_progress(void *context) {
    Watcher *watcher = context;
    Progress progress = {0};
    while (!stops_within(watcher, redraw_seconds) && !task_cancelled(&watcher->task))
        progress_draw(&progress, &watcher->task);
    progress_erase(&progress);
    return NULL;
}

static void interrupt(void *context) {
    Watcher *watcher = context;
    task_cancel(&watcher->task);
    // Work that waits on a pipe never looks at its task.
    if (stops_within(watcher, watcher->patience)) return;
    console_fail("interrupted");
    _Exit(STATUS_CANCELLED);
}

bool watcher_start(Watcher *watcher, bool interactive, Error *error) {
    *watcher = (Watcher){.patience = interactive ? interactive_patience_seconds : patience_seconds};
    pthread_mutex_init(&watcher->lock, NULL);
    pthread_cond_init(&watcher->stopping, NULL);
    watcher->interrupts = interrupts_catch(interrupt, watcher);
    if (!watcher->interrupts) return FAIL(error, STATUS_FAILED, "cannot start a thread: %s", strerror(errno));
    watcher->shows_progress =
        !interactive && terminal_columns() && pthread_create(&watcher->drawer, NULL, draw_progress, watcher) == 0;
    return true;
}

void watcher_stop(Watcher *watcher) {
    pthread_mutex_lock(&watcher->lock);
    watcher->stopped = true;
    pthread_cond_broadcast(&watcher->stopping);
    pthread_mutex_unlock(&watcher->lock);
    if (watcher->shows_progress) pthread_join(watcher->drawer, NULL);
    interrupts_ignore(watcher->interrupts);
    pthread_cond_destroy(&watcher->stopping);
    pthread_mutex_destroy(&watcher->lock);
}
