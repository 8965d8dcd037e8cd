// What mingw-w64's C library lacks of C11 and POSIX. The build includes it before every C file.
#pragma once

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

// Its own go through the x87 unit.
#undef isfinite
#undef isinf
#undef isnan
#undef isnormal
#undef signbit
#define isfinite(x) __builtin_isfinite(x)
#define isinf(x) __builtin_isinf(x)
#define isnan(x) __builtin_isnan(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)

// Our functions end in mingw-w64's own printf, which follows the standard. GCC would check them against Microsoft's.
#ifndef __clang__
#define format(kind, text, first) format(gnu_printf, text, first)
#endif

// Here a thread does not inherit its starter's priority, and may be held to one group of 64 processors.
int start_thread_as_elsewhere(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *context);
#define pthread_create(...) start_thread_as_elsewhere(__VA_ARGS__)

// Under other names, since newer versions have some of them.
#define stpcpy(to, from) copy_to_end(to, from)
#define stpncpy(to, from, size) copy_at_most_to_end(to, from, size)
#define strndup(text, most) duplicate_at_most(text, most)

static inline char *copy_at_most_to_end(char *to, const char *from, size_t size) {
    size_t length = strnlen(from, size);
    memcpy(to, from, length);
    return memset(to + length, 0, size - length);
}

static inline char *copy_to_end(char *to, const char *from) {
    return copy_at_most_to_end(to, from, strlen(from) + 1);
}

static inline char *duplicate_at_most(const char *text, size_t most) {
    size_t length = strnlen(text, most);
    char *copy = calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}
