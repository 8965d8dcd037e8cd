#include "base/team.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/thread.h"

enum { SPINS_PER_YIELD = 256 };
static const double longest_spin_seconds = 1e-3;

typedef enum { PART_DONE, PART_POSTED, PART_TAKEN } PartState;

typedef struct {
    _Atomic PartState state;
    TeamJob *job;
    void *context;
    int part, parts;
    atomic_bool asleep, closing;
    Team *team;
    pthread_t thread;
    bool started;
    char apart[128]; // so that no two members spin on one cache line
} Member;

struct Team {
    pthread_mutex_t lock;
    pthread_cond_t woken;
    Member members[MOST_TEAM_THREADS]; // the first is the caller
};

// True now and then, when it has offered the processor to others, who may include the thread that is awaited.
static bool spin(unsigned *spins) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#endif
    if (++*spins % SPINS_PER_YIELD) return false;
    sched_yield();
    return true;
}

static bool take_part(Member *member) {
    PartState posted = PART_POSTED;
    if (member->state != posted || !atomic_compare_exchange_strong(&member->state, &posted, PART_TAKEN)) return false;
    member->job(member->context, member->part, member->parts);
    atomic_store_explicit(&member->state, PART_DONE, memory_order_release);
    return true;
}

static void sleep_until_woken(Member *member) {
    Team *team = member->team;
    pthread_mutex_lock(&team->lock);
    member->asleep = true;
    while (member->asleep && !member->closing) pthread_cond_wait(&team->woken, &team->lock);
    pthread_mutex_unlock(&team->lock);
}

static void wake(Member *member) {
    pthread_mutex_lock(&member->team->lock);
    member->asleep = false;
    pthread_cond_broadcast(&member->team->woken);
    pthread_mutex_unlock(&member->team->lock);
}

static void *serve(void *argument) {
    Member *member = argument;
    double idle_since = 0;
    for (unsigned spins = 0; !member->closing;) {
        if (take_part(member)) spins = 0;
        if (!spin(&spins)) continue;
        double now = clock_seconds();
        if (spins == SPINS_PER_YIELD) idle_since = now;
        if (now - idle_since < longest_spin_seconds) continue;
        sleep_until_woken(member);
        spins = 0;
    }
    return NULL;
}

Team *team_create(int threads) {
    Team *team = calloc(1, sizeof *team);
    if (!team) return NULL;
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->woken, NULL);
    for (int i = 1; i < threads; i++) {
        Member *member = &team->members[i];
        member->team = team;
        member->part = i;
        member->started = thread_start(&member->thread, serve, member) == 0;
    }
    return team;
}

void team_destroy(Team *team) {
    if (!team) return;
    for (Member *member = team->members; member < team->members + MOST_TEAM_THREADS; member++) {
        if (!member->started) continue;
        member->closing = true;
        wake(member);
        pthread_join(member->thread, NULL);
    }
    pthread_cond_destroy(&team->woken);
    pthread_mutex_destroy(&team->lock);
    free(team);
}

void team_run(Team *team, int parts, TeamJob *job, void *context) {
    for (int i = 1; i < parts; i++) {
        Member *member = &team->members[i];
        member->job = job;
        member->context = context;
        member->parts = parts;
        atomic_store_explicit(&member->state, PART_POSTED, memory_order_release);
        if (member->asleep) wake(member);
    }
    job(context, 0, parts);
    for (int i = 1; i < parts; i++) take_part(&team->members[i]);
    for (int i = 1; i < parts; i++)
        for (unsigned spins = 0; team->members[i].state != PART_DONE;) spin(&spins);
}
