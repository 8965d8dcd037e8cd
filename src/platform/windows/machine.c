#include <malloc.h>
#include <stdint.h>

#include "platform/memory.h"
#include "platform/threads.h"
#include "platform/windows/win32.h"

// An affinity speaks of one group of 64 processors at most.
int usable_processors(void) {
    DWORD_PTR allowed, present;
    bool narrowed = GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) && allowed != present;
    int count = narrowed ? __builtin_popcountll(allowed) : (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return count > 0 ? count : 1;
}

void thread_give_way(void) {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

void condition_wait_for(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds) {
    struct timespec span = {(time_t)seconds, (long)((seconds - (double)(time_t)seconds) * 1e9)};
    pthread_cond_timedwait_relative_np(condition, lock, &span);
}

size_t memory_budget(void) {
    MEMORYSTATUSEX status = {.dwLength = sizeof status};
    return GlobalMemoryStatusEx(&status) ? status.ullTotalPhys / 2 : SIZE_MAX;
}

// Huge pages need a privilege that users do not have.
void *large_alloc(size_t size) {
    return _aligned_malloc(size, LARGE_ALIGNMENT);
}

void large_free(void *memory) {
    _aligned_free(memory);
}

// Large pages need a privilege here.
void prefer_huge_pages(void *memory, size_t size) {
    (void)memory, (void)size;
}
