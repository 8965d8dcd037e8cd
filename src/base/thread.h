#pragma once

#include <pthread.h>

// As pthread_create, with the stack that Linux gives a thread. Elsewhere the default can be as little as 128 KiB.
static inline int thread_start(pthread_t *thread, void *(*run)(void *context), void *context) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)8 << 20);
    int cause = pthread_create(thread, &attributes, run, context);
    pthread_attr_destroy(&attributes);
    return cause;
}
