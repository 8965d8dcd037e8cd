// The tail of an orbit is what follows once a sample has left its reference. It runs as bytecode in plain doubles:
// under light guards for as long as those allow, and then under full ones.
#pragma once

#include "solve/typed/deep/guards.h"
#include "solve/typed/deep/sample_memory.h"
#include "solve/typed/portion.h"

typedef struct {
    CompiledOrbits orbits;
    GuardVariables variables;
} GuardedCode;

typedef struct {
    const DeepForm *form;
    int shared; // so many variables, the formula's and the fraction's, have the same numbers under any guards
    GuardedCode guarded[GUARD_KINDS];
} TailCode;

// The form is that of the view. Clear it even after a failure.
bool tail_code_init(TailCode *code, const DeepForm *form, const Location *view, int threads, Error *error);
void tail_code_clear(TailCode *code);

// One worker's.
typedef struct {
    Samples samples[GUARD_KINDS];
    int64_t heads[BATCH_SAMPLES], limits[GUARD_KINDS][BATCH_SAMPLES];
    int passed[BATCH_SAMPLES]; // on to the full guards
} TailMemory;

typedef struct {
    const TailCode *code;
    TailMemory *memory;
    // The light one has them all, and after a run their results. The full one keeps where they have come from.
    Portion portions[GUARD_KINDS];
    Complex pixel[TRACKS]; // whose tangents they all share
} Tails;

// None as yet.
Tails tails_of(const TailCode *code, TailMemory *memory, const Scene *scene, const Kernels *kernels, Effort effort,
               int worker);
// Adds a sample that has had `head` steps, and may have `limit` more. Returns whether there is room for another.
bool tails_add(Tails *tails, const SampleMemory *sample, Position at, int64_t head, int64_t limit);
// Gives them their fractions, and the counts of their own steps or COUNT_DOUBTFUL. Unless they heed tests, they run
// to their limits.
void tails_run(Tails *tails, bool heeds_tests);
