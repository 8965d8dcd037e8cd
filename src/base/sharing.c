#include "base/sharing.h"

#include "base/common.h"

enum { PATIENCE = 64, LEAST_JOBS_ALONE = 3 };
// In seconds. Sharing may lose a little before it counts as lost, since sleeping threads start slowly.
static const double least_wait = 0.002, longest_wait = 10, allowed_loss = 0.0005, most_gain = 0.01;
// A team takes cores from others, so it has to be this much quicker.
static const double worthwhile = 0.9;

// The best pace is the one to beat, since on a busy machine an interrupted job would make any team look good.
// It is trusted for no longer than it has been watched.
static void note_alone(Sharing *sharing, double work, double seconds) {
    if (sharing->pace == 0 || seconds < sharing->pace * work) sharing->pace = seconds / work;
    sharing->jobs = MIN(sharing->jobs + 1, LEAST_JOBS_ALONE);
    if (sharing->jobs < LEAST_JOBS_ALONE || sharing->spell > -least_wait) return;
    sharing->shared = true;
    sharing->spell = MIN(PATIENCE * MAX(least_wait, LEAST_JOBS_ALONE * sharing->pace * work), sharing->age);
}

// The pace is eased, in case the jobs have become harder.
static void go_alone(Sharing *sharing, double seconds) {
    *sharing = (Sharing){.spell = seconds, .age = sharing->age, .pace = sharing->pace / worthwhile};
}

static void note_shared(Sharing *sharing, double work, double seconds) {
    double alone = sharing->pace * work;
    sharing->gain = MIN(sharing->gain + worthwhile * alone - seconds, most_gain);
    if (sharing->gain < -(allowed_loss + alone))
        go_alone(sharing, MIN(PATIENCE * -sharing->gain, longest_wait));
    else if (sharing->spell < 0)
        go_alone(sharing, 0);
}

void sharing_note(Sharing *sharing, double work, double seconds) {
    sharing->spell -= seconds;
    sharing->age += seconds;
    (sharing->shared ? note_shared : note_alone)(sharing, work, seconds);
}
