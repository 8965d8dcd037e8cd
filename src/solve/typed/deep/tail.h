// The tail of an orbit is what follows once a sample has left its reference. It runs as bytecode in plain doubles, with
// guards.
#pragma once

#include "solve/typed/deep/guards.h"
#include "solve/typed/deep/sample_memory.h"
#include "solve/typed/portion.h"

typedef struct {
    const DeepForm *form;
    CompiledOrbits orbits;
    TrackVariables *variables; // of each slot
    int heeds;                 // the variable that lets tests end an orbit
} TailCode;

// The form is that of the view. Clear it even after a failure.
bool tail_code_init(TailCode *tail, const DeepForm *form, const Location *view, int threads, Error *error);
void tail_code_clear(TailCode *tail);

// Notes where the sample has come to, as the portion's next one.
void tail_take(const TailCode *tail, const Portion *portion, const SampleMemory *memory);
// Has the portion's orbits set out from there.
void tail_start(const TailCode *tail, const Portion *portion, bool heeds_tests);
