// Finds the attracting cycles of samples that are inside, with their periods and multipliers, for any engine that can
// run laps. docs/mathematics.md has the method.
#pragma once

#include "kernel/lap.h"
#include "solve/scene.h"

// No orbit is followed for more of a runner's own steps, whatever the limit.
enum { LONGEST_CYCLE_SEARCH = 1 << 20 };

typedef struct LapRunner {
    // As a LapKernel.
    void (*run)(const struct LapRunner *runner, Lap *const *laps, int count, Complex tangent);
    int difference_bits; // unless 0, it follows no tangent, and slopes are quotients over a change so far below z
    int64_t least_size;  // a smaller z is measured as if it had this size
    bool analytic;
    bool settles;    // orbits do not start at a critical point, so a cycle shows only once they are near it
    int turn;        // every period is a multiple of this
    int64_t longest; // that an orbit may be followed
    double slack;    // how far past 1 a multiplier that is in doubt may be
    const Task *task;
} LapRunner;

typedef struct {
    int64_t period;
    WideComplex point;
    Complex multiplier; // the larger eigenvalue, with no negative imaginary part
} Cycle;

// Of the slopes along 1 and i. A map that mirrors has two of one size, and gives the positive one.
Complex larger_eigenvalue(const Complex slopes[2]);
// Gives the sample its period and its multiplier.
void cycle_report(const Cycle *cycle, Samples *samples, int id);

typedef enum { ATTRACTOR_UNKNOWN, ATTRACTOR_FOUND, ATTRACTOR_LEFT } AttractorState;

// The caller gives it the lap's c, its id and its start. The members after the cycle are the search's own.
typedef struct {
    Lap lap;
    int id; // among the samples
    WideComplex start;
    AttractorState state;
    Cycle cycle, trial;
    Wide nearest;
    WideComplex shifted[2];
    Complex slopes[2]; // along 1 and i
    Complex first_slope, last_slope;
    bool goes_on, attracts;
} Attractor;

// A list that they reorder.
typedef struct {
    Lap **laps; // each is an Attractor's
    int count;
} Attractors;

static inline Attractor *attractor_of(Lap *lap) {
    return (Attractor *)lap;
}

// Declares `it`.
#define FOR_EACH_ATTRACTOR(it, list)                                                                                   \
    for (int at_ = 0; at_ < (list).count; at_++)                                                                       \
        for (Attractor * (it) = attractor_of((list).laps[at_]); it; (it) = NULL)

// Gives each its state.
void attractors_find(const LapRunner *runner, Attractors list);
// For cycles whose periods may be multiples of their own.
void attractors_shorten(const LapRunner *runner, Attractors list);
// Forgets the cycles whose multipliers change with the last digits of c. It leaves each c moved.
void attractors_doubt(const LapRunner *runner, Attractors list);

typedef struct {
    Attractor all[BATCH_SAMPLES];
    Lap *laps[BATCH_SAMPLES];
    int count;
} AttractorBatch;

// Makes an attractor, in the state ATTRACTOR_LEFT and with the start 0, for each of some samples that is inside.
void attractors_gather(AttractorBatch *batch, const Samples *samples, int first, int size);
Attractors attractors_in_state(AttractorBatch *batch, AttractorState state);
// Gives the same samples their periods and multipliers.
void attractors_report(const AttractorBatch *batch, Samples *samples, int first, int size);
