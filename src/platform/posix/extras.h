// What one system does better than POSIX can. linux/extras.c has Linux's; posix/no_extras.c does without them.
// Both also define thread_give_way and condition_wait_for. A failure leaves its cause in errno.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <time.h>

// Less than the machine has if an affinity or a container says so.
long allowed_processors(long present);
size_t allowed_memory(size_t present);
void advise_huge_pages(void *memory, size_t size);

// A descriptor of a file with no name, or -1. Linking fails with EEXIST rather than replace anything.
int unnamed_file_create(const char *folder);
bool unnamed_file_link(int descriptor, const char *path);
// Also fails with EEXIST.
bool rename_to_free_name(const char *from, const char *to);
// A descriptor of an empty file that needs no folder, or -1.
int memory_file_create(void);

static inline struct timespec time_after(clockid_t clock, double seconds) {
    struct timespec now;
    clock_gettime(clock, &now);
    long long nanoseconds = now.tv_nsec + (long long)(seconds * 1e9);
    return (struct timespec){now.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
}
