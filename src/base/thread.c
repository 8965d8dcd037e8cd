#include "base/thread.h"

#include <errno.h>
#include <mpfr.h>
#include <stdlib.h>

typedef struct {
    ThreadFunction *run;
    void *context;
} ThreadStart;

static void *run_and_tidy(void *allocated) {
    ThreadStart start = *(ThreadStart *)allocated;
    free(allocated);
    void *result = start.run(start.context);
    thread_drop_caches();
    return result;
}

int thread_start(pthread_t *thread, ThreadFunction *run, void *context) {
    ThreadStart *start = malloc(sizeof *start);
    if (!start) return ENOMEM;
    *start = (ThreadStart){run, context};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)8 << 20);
    int cause = pthread_create(thread, &attributes, run_and_tidy, start);
    pthread_attr_destroy(&attributes);
    if (cause) free(start);
    return cause;
}

void thread_drop_caches(void) {
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}
