// The return maps of the minibrots that a deep view lies in, each within the one before. Samples start in the last, and
// go on in the one before when they leave its disc. docs/mathematics.md derives it.
#pragma once

#include "solve/steps/copy/fit.h"
#include "solve/steps/run.h"

enum { MOST_COPIES = 12 };

typedef struct {
    CopyMap copies[MOST_COPIES];
    int count;
    Position middle, reach; // the place (s, t) is the position middle + (s reach.x, t reach.y)
    double farthest_place;  // that its maps serve
    bool unicritical;
    unsigned orbits; // as in the plan that it was built for
} Tower;

// Adds the copy that has been fitted after its last.
void tower_take_copy(Tower *tower);
// For iterating a copy's map, with no shortcuts. Where that is just w^p + c, the rule has no map.
EscapeRule copy_rule(const CopyMap *copy);
// What such a rule takes as the c of a place.
Complex copy_constant(const CopyMap *copy, const EscapeRule *rule, Position place);

Position tower_place(const Tower *tower, const Samples *samples, int id);
// From the w of a level to that of the one before, or from the first level's to z.
WideComplex tower_scale(const Tower *tower, int level);

// Takes the samples that its maps serve as far as they can. Those that leave them get checkpoints at STAGE_SWEEP, and
// the others their counts in the run's batch.
void tower_sample(const Tower *tower, const StepsRun *run);
