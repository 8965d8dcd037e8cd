#include <malloc.h>
#include <stdatomic.h>
#include <stdint.h>

#include "base/common.h"
#include "platform/memory.h"
#include "platform/threads.h"
#include "platform/windows/win32.h"

// 0 unless the user has narrowed the process's affinity, which speaks of one group of 64 processors at most.
static int chosen_processors(void) {
    DWORD_PTR allowed, present;
    bool narrowed = GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) && allowed != present;
    return narrowed ? __builtin_popcountll(allowed) : 0;
}

int usable_processors(void) {
    int chosen = chosen_processors();
    return chosen ? chosen : MAX((int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS), 1);
}

// Windows 11, which brought this function, lets a thread run in any group.
static bool threads_stay_in_one_group(void) {
    return GetActiveProcessorGroupCount() > 1 && !chosen_processors() &&
           !GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "SetThreadSelectedCpuSetMasks");
}

// Threads are dealt out to the processors in turn, and each may run anywhere in its processor's group.
static void deal_to_group(HANDLE thread) {
    static atomic_uint dealt;
    DWORD processor = ++dealt % GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    WORD group = 0;
    while (processor >= GetActiveProcessorCount(group)) processor -= GetActiveProcessorCount(group++);
    KAFFINITY all = ~(KAFFINITY)0 >> (64 - GetActiveProcessorCount(group));
    SetThreadGroupAffinity(thread, &(GROUP_AFFINITY){.Mask = all, .Group = group}, NULL);
}

int start_thread_as_elsewhere(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                              void *context) {
    // The priority is given before the thread runs, so that it cannot undo one that the thread takes itself.
    pthread_attr_t inheriting;
    pthread_attr_init(&inheriting);
    if (attributes) inheriting = *attributes;
    pthread_attr_setinheritsched(&inheriting, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedparam(&inheriting, &(struct sched_param){GetThreadPriority(GetCurrentThread())});
    int cause = (pthread_create)(thread, &inheriting, run, context);
    if (!cause && threads_stay_in_one_group()) deal_to_group(pthread_gethandle(*thread));
    return cause;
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
