#include "base/sharing.h"

#include "base/common.h"

enum { PATIENCE = 64, LEAST_JOBS_ALONE = 3 };
// In seconds. Sharing may lose a little before it counts as lost, since sleeping threads start slowly.
static const double least_wait = 0.002, longest_wait = 10, allowed_loss = 0.0005, most_gain = 0.01;
// A team takes cores from others, so it has to be this much quicker.
static const double worthwhile = 0.9;

// The best pace is the one to beat, since on a busy machine an interrupted job would make any team look good.
static void note_alone(Sharing *sharing, double work, double seconds) {
    if (!sharing->jobs || seconds < sharing->pace * work) sharing->pace = seconds / work;
    sharing->jobs = MIN(sharing->jobs + 1, LEAST_JOBS_ALONE);
    if (sharing->jobs < LEAST_JOBS_ALONE || sharing->spell > -least_wait) return;
    sharing->shared = true;
    sharing->spell = PATIENCE * MAX(least_wait, LEAST_JOBS_ALONE * sharing->pace * work);
}

static void note_shared(Sharing *sharing, double work, double seconds) {
    double alone = sharing->pace * work;
    sharing->gain = MIN(sharing->gain + worthwhile * alone - seconds, most_gain);
    if (sharing->gain < -(allowed_loss + alone))
        *sharing = (Sharing){.spell = MIN(PATIENCE * -sharing->gain, longest_wait)};
    else if (sharing->spell < 0)
        *sharing = (Sharing){0};
}

void sharing_note(Sharing *sharing, double work, double seconds) {
    sharing->spell -= seconds;
    (sharing->shared ? note_shared : note_alone)(sharing, work, seconds);
}
