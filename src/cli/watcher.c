#include "cli/watcher.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "cli/console.h"
#include "cli/progress.h"

enum { REDRAW_MS = 200, PATIENCE_MS = 1500, INTERACTIVE_PATIENCE_MS = 10000 };

typedef enum { EVENT_TIMEOUT, EVENT_STOP, EVENT_SIGNAL } Event;

// A negative descriptor is not watched.
static Event wait_for(int stop, int signals, int timeout_ms) {
    struct pollfd watched[] = {{.fd = stop, .events = POLLIN}, {.fd = signals, .events = POLLIN}};
    while (poll(watched, 2, timeout_ms) < 0 && errno == EINTR) continue;
    return watched[0].revents ? EVENT_STOP : watched[1].revents ? EVENT_SIGNAL : EVENT_TIMEOUT;
}

static void *watch(void *context) {
    Watcher *watcher = context;
    Progress progress = {0};
    Event event = EVENT_TIMEOUT;
    while ((event = wait_for(watcher->stop, watcher->signals, watcher->shows_progress ? REDRAW_MS : -1)) ==
           EVENT_TIMEOUT)
        if (watcher->shows_progress) progress_draw(&progress, &watcher->task);
    progress_erase(&progress);
    if (event == EVENT_STOP) return NULL;
    task_cancel(&watcher->task);
    // Work that waits on a pipe never looks at its task. An unfinished output file has no name, so nothing is left.
    if (wait_for(watcher->stop, -1, watcher->patience_ms) == EVENT_STOP) return NULL;
    console_fail("interrupted");
    _exit(STATUS_CANCELLED);
}

static int take_over_signals(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) sigaddset(&endings, SIGHUP); // nohup
    pthread_sigmask(SIG_BLOCK, &endings, NULL);
    return signalfd(-1, &endings, SFD_CLOEXEC);
}

bool watcher_start(Watcher *watcher, bool interactive, Error *error) {
    *watcher = (Watcher){.shows_progress = !interactive && isatty(STDERR_FILENO),
                         .patience_ms = interactive ? INTERACTIVE_PATIENCE_MS : PATIENCE_MS,
                         .signals = take_over_signals(),
                         .stop = eventfd(0, EFD_CLOEXEC)};
    int failure =
        watcher->signals < 0 || watcher->stop < 0 ? errno : pthread_create(&watcher->thread, NULL, watch, watcher);
    return !failure || FAIL(error, STATUS_FAILED, "cannot start a thread: %s", strerror(failure));
}

void watcher_stop(Watcher *watcher) {
    eventfd_write(watcher->stop, 1);
    pthread_join(watcher->thread, NULL);
    close(watcher->stop);
    close(watcher->signals);
}
