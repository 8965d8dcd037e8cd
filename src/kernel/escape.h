// Plain iteration.
#pragma once

#include "base/task.h"
#include "formula/formula.h"
#include "kernel/batch.h"
#include "kernel/return_map.h"
#include "kernel/waypoints.h"

typedef struct {
    Formula formula; // from the phase that all orbits of the batch are at
    double radius;   // 2 or more
    int64_t limit;
    double trap_distance; // an orbit that comes back this near to where it was is a cycle; 0: look for none
    bool test_bulbs;      // orbits of z^2 + c from 0: call the cardioid and the largest bulb inside at once
    bool may_return;      // an orbit can come back from outside the radius, so test every step
    const Task *task;     // once it is cancelled the results are rubbish
    bool in_floats;
    const ReturnMap *map; // optional, for doubles: it takes the formula's place, and cx and cy are places
    int64_t age;          // the steps that the orbits have had already, which tells how long they may take yet
    bool seek_cycles;     // for doubles: an attracting cycle anywhere shows that the orbit is trapped
    bool may_go_on;       // past the limit, later: so it is worth knowing which of those at the limit are trapped
    Waypoints *waypoints; // optional: is offered some of each orbit's
} EscapeRule;

static inline bool escape_is_classic(const EscapeRule *rule) {
    return !rule->map && formula_is_classic(&rule->formula);
}

// Two queues of up to eight arrays.
typedef struct {
    _Alignas(64) double room[2 * 8 * BATCH_ROOM];
} EscapeScratch;

// Iterates each z with its c. For an orbit that escapes, it leaves the count and the z of the step before. Returns the
// work, in steps of z^2 + c, by a model that is the same for every instruction set.
typedef uint64_t EscapeKernel(const EscapeRule *rule, Batch *batch, EscapeScratch *scratch);

// What a step costs, in steps of z^2 + c.
static inline int power_cost(int power) {
    return 30 - __builtin_clz(power) + __builtin_popcount(power);
}

static inline int map_cost(const ReturnMap *map) {
    return power_cost(map->step.power) + map->degree + 1;
}

static inline int escape_step_cost(const EscapeRule *rule) {
    return rule->map ? map_cost(rule->map) : power_cost(formula_highest_power(&rule->formula));
}

// Gives every orbit that escaped its smooth count, less the count, and the others 0. `fractions` has BATCH_ROOM.
typedef void SmoothKernel(const Formula *formula, double radius, const Batch *batch, double *fractions);
