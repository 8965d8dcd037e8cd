#pragma once

#include <pthread.h>

typedef void *ThreadFunction(void *context);

// As pthread_create, with the stack that Linux gives a thread. Elsewhere the default can be as little as 128 KiB.
int thread_start(pthread_t *thread, ThreadFunction *run, void *context);
// MPFR keeps constants such as pi for each thread, and they would be lost when it ends. Those that thread_start made
// call this by themselves.
void thread_drop_caches(void);
