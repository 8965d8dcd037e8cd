// What pthreads leave to the system.
#pragma once

#include <pthread.h>

// How many processors this process may use, going by its affinity and its container's quota.
int usable_processors(void);

// For a number of threads as users give it, where 0 stands for all.
static inline int usable_threads(int asked) {
    return asked > 0 ? asked : usable_processors();
}

// Lowers the calling thread's priority, where a thread has its own. The threads that it starts inherit that.
void thread_give_way(void);
// As pthread_cond_wait, for at most so long.
void condition_wait_for(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds);
