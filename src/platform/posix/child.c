#include "platform/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/common.h"
#include "platform/posix/extras.h"
#include "platform/posix/new_file.h"

// POSIX leaves it to each program to declare this.
extern char **environ; // NOLINT(readability-redundant-declaration, cppcoreguidelines-avoid-non-const-global-variables)

struct Child {
    pid_t id;     // 0 once it has ended
    int input;    // a socket, which unlike a pipe can be written to without the risk of SIGPIPE
    int messages; // a file, so that it never waits for us to read
};

static int create_scratch_file(void) {
    int descriptor = memory_file_create();
    FILE *file = descriptor < 0 ? tmpfile() : NULL;
    if (!file) return descriptor;
    descriptor = fcntl(fileno(file), F_DUPFD_CLOEXEC, 0);
    fclose(file);
    return descriptor;
}

// Returns an errno. The child gets the default signal mask, whatever this process has blocked.
static int spawn(Child *child, const char *const *words, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, child->messages, STDERR_FILENO);
    int cause = posix_spawnp(&child->id, words[0], &actions, &attributes, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (cause) child->id = 0;
    return cause;
}

// Returns an errno.
static int start(Child *child, const char *const *words, const NewFile *output) {
    int ends[2];
    if (child->messages < 0 || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) return errno;
    for (int i = 0; i < 2; i++) fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    child->input = ends[0];
    int cause = spawn(child, words, ends[1], output ? new_file_descriptor(output) : child->messages);
    close(ends[1]);
    return cause;
}

Child *child_start(const char *const *words, const NewFile *output) {
    Child *child = malloc(sizeof *child);
    if (!child) return NULL;
    *child = (Child){.input = -1, .messages = create_scratch_file()};
    int cause = start(child, words, output);
    if (!cause) return child;
    child_close(child);
    errno = cause;
    return NULL;
}

bool child_send(Child *child, const void *data, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t sent = send(child->input, (const char *)data + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        done += (size_t)MAX(sent, 0);
    }
    return true;
}

bool child_finish(Child *child) {
    int status = -1;
    shutdown(child->input, SHUT_WR);
    while (child->id && waitpid(child->id, &status, 0) < 0 && errno == EINTR) continue;
    child->id = 0;
    return status == 0;
}

void child_messages(const Child *child, char *text, size_t size) {
    ssize_t length = pread(child->messages, text, size - 1, 0);
    text[MAX(length, 0)] = '\0';
}

void child_close(Child *child) {
    if (!child) return;
    if (child->id) {
        kill(child->id, SIGKILL);
        child_finish(child);
    }
    if (child->input >= 0) close(child->input);
    if (child->messages >= 0) close(child->messages);
    free(child);
}
