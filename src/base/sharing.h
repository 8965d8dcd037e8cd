// Finds out by the clock whether short jobs are done sooner by a team. That depends on how far apart the cores lie and
// on who else is using them, so no model can tell. Where it does not pay, the trials cost a sixty-fourth of the time.
#pragma once

#include <stdbool.h>

// Zeroed memory is ready for use.
typedef struct {
    bool shared;  // whether to share the next job
    double spell; // seconds to go on in this way before trying the other
    double age;   // seconds of all jobs so far
    double pace;  // the least seconds that a unit of work has lately taken alone
    int jobs;     // in this spell alone, counted until they are enough
    double gain;  // seconds saved in this spell of sharing
} Sharing;

// Takes note of a job. Its work is in any unit that time is in proportion to.
void sharing_note(Sharing *sharing, double work, double seconds);
