#include "base/pool.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/thread.h"

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t started, finished;
    pthread_t *helpers;
    int helper_count, numbered, busy;
    bool closing;
    PoolJob *job;
    void *context;
    int64_t count;
    _Atomic int64_t next;
};

static void take_jobs(Pool *pool, int worker) {
    for (int64_t index = pool->next++; index < pool->count; index = pool->next++)
        pool->job(pool->context, index, worker);
}

static void *help(void *argument) {
    Pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    int worker = ++pool->numbered;
    while (!pool->closing) {
        if (pool->next >= pool->count) {
            pthread_cond_wait(&pool->started, &pool->lock);
            continue;
        }
        pool->busy++;
        pthread_mutex_unlock(&pool->lock);
        take_jobs(pool, worker);
        pthread_mutex_lock(&pool->lock);
        if (--pool->busy == 0) pthread_cond_signal(&pool->finished);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

Pool *pool_create(int threads, Error *error) {
    if (threads < 1) {
        error_format(error, STATUS_FAILED, "a pool needs a thread");
        return NULL;
    }
    Pool *pool = calloc(1, sizeof *pool);
    if (pool) pool->helpers = calloc((size_t)threads, sizeof *pool->helpers);
    if (!pool || !pool->helpers) {
        free(pool);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->started, NULL);
    pthread_cond_init(&pool->finished, NULL);
    for (; pool->helper_count < threads - 1; pool->helper_count++) {
        int cause = thread_start(&pool->helpers[pool->helper_count], help, pool);
        if (!cause) continue;
        error_format(error, STATUS_FAILED, "cannot start %d threads: %s", threads, strerror(cause));
        pool_destroy(pool);
        return NULL;
    }
    return pool;
}

void pool_destroy(Pool *pool) {
    if (!pool) return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->started);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->helper_count; i++) pthread_join(pool->helpers[i], NULL);
    pthread_cond_destroy(&pool->finished);
    pthread_cond_destroy(&pool->started);
    pthread_mutex_destroy(&pool->lock);
    free(pool->helpers);
    free(pool);
}

int pool_threads(const Pool *pool) {
    return pool->helper_count + 1;
}

void pool_run(Pool *pool, int64_t count, PoolJob *job, void *context) {
    pthread_mutex_lock(&pool->lock);
    pool->job = job;
    pool->context = context;
    pool->count = count;
    pool->next = 0;
    if (count > 1) pthread_cond_broadcast(&pool->started);
    pthread_mutex_unlock(&pool->lock);
    take_jobs(pool, 0);
    pthread_mutex_lock(&pool->lock);
    while (pool->busy) pthread_cond_wait(&pool->finished, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}
