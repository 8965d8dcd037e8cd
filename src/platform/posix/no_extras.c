#include <errno.h>

#include "platform/posix/extras.h"
#include "platform/threads.h"

long allowed_processors(long present) {
    return present;
}

size_t allowed_memory(size_t present) {
    return present;
}

void advise_huge_pages(void *memory, size_t size) {
    (void)memory, (void)size;
}

static bool unsupported(void) {
    errno = ENOTSUP;
    return false;
}

int unnamed_file_create(const char *folder) {
    (void)folder;
    return -1;
}

bool unnamed_file_link(int descriptor, const char *path) {
    (void)descriptor, (void)path;
    return unsupported();
}

bool rename_to_free_name(const char *from, const char *to) {
    (void)from, (void)to;
    return unsupported();
}

int memory_file_create(void) {
    return -1;
}

// POSIX has one niceness for the whole process.
void thread_give_way(void) {
}

void condition_wait_for(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds) {
    struct timespec until = time_after(CLOCK_REALTIME, seconds);
    pthread_cond_timedwait(condition, lock, &until);
}
