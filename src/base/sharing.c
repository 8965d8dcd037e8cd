#include "base/sharing.h"

#include "base/common.h"

enum { PATIENCE = 64 };
// In seconds. Sharing may lose a little before it counts as lost, since sleeping threads start slowly.
static const double first_wait = 0.01, longest_wait = 10, check = 0.002, allowed_loss = 0.0005, most_gain = 0.01;
// A team takes cores from others, so it has to be this much quicker.
static const double worthwhile = 0.9;

static void go_alone(Sharing *sharing, double seconds) {
    *sharing = (Sharing){.spell = seconds};
}

void sharing_note(Sharing *sharing, double work, double seconds) {
    if (!sharing->shared) {
        sharing->seconds += seconds;
        sharing->work += work;
        sharing->shared = sharing->seconds >= (sharing->spell ? sharing->spell : first_wait);
        if (sharing->shared) sharing->spell = PATIENCE * MAX(check, seconds);
        return;
    }
    sharing->spell -= seconds;
    double alone = work * sharing->seconds / sharing->work;
    sharing->gain = MIN(sharing->gain + worthwhile * alone - seconds, most_gain);
    if (sharing->gain < -(allowed_loss + alone))
        go_alone(sharing, MIN(PATIENCE * -sharing->gain, longest_wait));
    else if (sharing->spell < 0)
        go_alone(sharing, check);
}
