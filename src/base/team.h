// Threads that share jobs of microseconds, for which waking a pool would take too long. They spin between jobs, and
// sleep only after a pause. The caller takes over each part that nobody has begun, so it never waits for a sleeper.
#pragma once

typedef struct Team Team;

enum { MOST_TEAM_THREADS = 8 };

typedef void TeamJob(void *context, int part, int parts);

// The caller of team_run counts as one of the threads. NULL if memory is short; threads that cannot start are left out.
Team *team_create(int threads);
void team_destroy(Team *team);
// Returns when all parts have ended; there are at most as many as threads. One part needs no team.
// A part goes to the same thread each time, whose cache may still hold its data.
void team_run(Team *team, int parts, TeamJob *job, void *context);
