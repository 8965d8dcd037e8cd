#include "platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

struct Interrupts {
    void (*handler)(void *context);
    void *context;
    sigset_t endings;
    atomic_bool ignored;
    pthread_t thread;
};

// Otherwise the first file that we open would stand in for a closed stream, and get its messages.
static void occupy_standard_streams(void) {
    for (int stream = 0; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0) return;
}

char **process_start(int count, char **words) {
    occupy_standard_streams();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return words + (count > 0);
}

int terminal_columns(void) {
    struct winsize size;
    if (!isatty(STDERR_FILENO)) return 0;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

void terminal_write(const char *text) {
    fputs(text, stderr);
}

void terminal_replace_line(const char *text) {
    int columns = terminal_columns();
    if (columns) fprintf(stderr, "\r%.*s\033[K", columns - 1, text);
}

void terminal_write_last_words(const char *text) {
    terminal_write(text);
}

static void *await_ending(void *context) {
    Interrupts *interrupts = context;
    int ending;
    if (sigwait(&interrupts->endings, &ending) == 0 && !interrupts->ignored) interrupts->handler(interrupts->context);
    return NULL;
}

// Later threads inherit the mask, so only the waiting one takes these signals.
static void block_endings(sigset_t *endings) {
    sigemptyset(endings);
    sigaddset(endings, SIGINT);
    sigaddset(endings, SIGTERM);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) sigaddset(endings, SIGHUP); // nohup
    pthread_sigmask(SIG_BLOCK, endings, NULL);
    signal(SIGINT, SIG_DFL); // some systems drop an ignored signal even while it is blocked
}

Interrupts *interrupts_catch(void (*handler)(void *context), void *context) {
    Interrupts *interrupts = malloc(sizeof *interrupts);
    if (!interrupts) return NULL;
    *interrupts = (Interrupts){.handler = handler, .context = context};
    block_endings(&interrupts->endings);
    int cause = pthread_create(&interrupts->thread, NULL, await_ending, interrupts);
    if (!cause) return interrupts;
    free(interrupts);
    errno = cause;
    return NULL;
}

void interrupts_ignore(Interrupts *interrupts) {
    interrupts->ignored = true;
    pthread_kill(interrupts->thread, SIGINT);
    pthread_join(interrupts->thread, NULL);
    free(interrupts);
}
