// A batch of samples on its way. Each goes through the stages downwards, from the highest that serves it.
#pragma once

#include "kernel/kernels.h"
#include "solve/scene.h"

// Of a checkpoint. Its z is in the stage's own units, and at the start of a reference orbit for STAGE_SWEEP.
enum { STAGE_ENDED = -1, STAGE_START, STAGE_PLAIN, STAGE_SWEEP, STAGE_MAP }; // then one for each further return map

typedef struct {
    Batch batch; // the results, by the sample's place among the Samples
    Batch plain;
    EscapeScratch escape;
    Sweep sweep;
    int ids[BATCH_SAMPLES];
} StepsScratch;

// Each stage moves a sample's origin up to a checkpoint that lies at least `steps` before the sample leaves it.
typedef struct {
    int64_t steps;
    Checkpoint origins[BATCH_SAMPLES];
    Waypoints waypoints;
    Waypoint glimpses[BATCH_SAMPLES]; // as in a SweepRule
} LookBack;

typedef struct {
    const Kernels *kernels;
    Effort effort;
    Samples *samples;
    StepsScratch *scratch;
    LookBack *look_back; // optional
} StepsRun;

// For so many orbits, a step of which stands for `period` of the samples'. NULL unless the run looks back.
Waypoints *run_waypoints(const StepsRun *run, int orbits, int64_t period);

// For a sample that was the kernel's `orbit`, and has ended so many steps after `entry`.
static inline void run_move_origin(const StepsRun *run, int id, int orbit, int64_t steps, const Checkpoint *entry,
                                   int64_t period) {
    if (steps < run->look_back->waypoints.gap) return;
    Waypoint way = waypoint_before(&run->look_back->waypoints, orbit, steps);
    if (way.steps)
        run->look_back->origins[id] = (Checkpoint){way.x,
                                                   way.y,
                                                   way.exponent,
                                                   entry->count + way.steps * period,
                                                   entry->age + way.steps,
                                                   .stage = entry->stage};
    else if (entry->count)
        run->look_back->origins[id] = *entry;
}

// Iterates the listed samples plainly from their checkpoints, with the batch's c. A step of the rule stands for
// `period` of theirs, and its limit and phase are as from the start. It reorders the list.
// The batch gets their results, with counts in the rule's steps, and those at the limit get later checkpoints.
void run_plainly(const StepsRun *run, EscapeRule rule, int64_t period, int *ids, int count);
