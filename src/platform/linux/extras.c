#include "platform/posix/extras.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/common.h"
#include "platform/threads.h"

enum { NICENESS = 6 };

// Reads `count` positive numbers from the first line of one of the kernel's small files. False if it has fewer.
static bool read_numbers(const char *path, long *numbers, int count) {
    char line[128];
    FILE *file = fopen(path, "re");
    if (!file) return false;
    char *rest = fgets(line, sizeof line, file);
    fclose(file);
    for (int i = 0; rest && i < count; i++) {
        numbers[i] = strtol(rest, &rest, 10);
        if (numbers[i] <= 0) return false;
    }
    return rest;
}

long allowed_processors(long present) {
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : present;
    long quota_and_period[2];
    if (!read_numbers("/sys/fs/cgroup/cpu.max", quota_and_period, 2)) return count;
    return MIN(count, DIVIDE_UP(quota_and_period[0], quota_and_period[1]));
}

size_t allowed_memory(size_t present) {
    long container;
    return read_numbers("/sys/fs/cgroup/memory.max", &container, 1) ? MIN(present, (size_t)container) : present;
}

void advise_huge_pages(void *memory, size_t size) {
    madvise(memory, size, MADV_HUGEPAGE);
}

// Without /proc it could never get a name.
int unnamed_file_create(const char *folder) {
    return access("/proc/self/fd", F_OK) == 0 ? open(folder, O_RDWR | O_TMPFILE | O_CLOEXEC, 0666) : -1;
}

bool unnamed_file_link(int descriptor, const char *path) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

bool rename_to_free_name(const char *from, const char *to) {
    return renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0;
}

int memory_file_create(void) {
    return memfd_create("mandelscope", MFD_CLOEXEC);
}

void thread_give_way(void) {
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, gettid()) + NICENESS);
}

// On the clock that never jumps.
void condition_wait_for(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds) {
    struct timespec until = time_after(CLOCK_MONOTONIC, seconds);
    pthread_cond_clockwait(condition, lock, CLOCK_MONOTONIC, &until);
}
