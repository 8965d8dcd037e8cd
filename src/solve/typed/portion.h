// Some samples of a batch, whose orbits run as bytecode in doubles.
#pragma once

#include "kernel/kernels.h"
#include "solve/scene.h"
#include "solve/typed/orbit_code.h"
#include "solve/typed/workspace.h"

// A zeroed one is empty.
typedef struct {
    OrbitCode code;
    Workspace space;
} CompiledOrbits;

// The recurrence has its fraction. False without memory.
bool compiled_orbits_build(CompiledOrbits *orbits, const Recurrence *recurrence, int threads);
void compiled_orbits_clear(CompiledOrbits *orbits);

typedef struct {
    const Scene *scene;
    const Kernels *kernels;
    const OrbitCode *code;
    Effort effort;
    Samples *samples;
    int first, size, room; // the last is as many as fit the columns
    double *registers;
    Columns started;            // the states that the orbits set out with
    Columns state, ends, queue; // as in an OrbitRun, and the EndColumns
    // Optional, for orbits that set out part of the way: the steps that each has had, and may have yet.
    const int64_t *heads, *limits;
} Portion;

// It has no samples yet.
Portion portion_of(const CompiledOrbits *orbits, const Scene *scene, const Kernels *kernels, Effort effort,
                   Samples *samples, int worker);
// Gives the orbits the starts of their pixels.
void portion_start(const Portion *portion);
// The caller gives it its limit and its counts, which do not include the heads.
OrbitRun portion_run(const Portion *portion);
void portion_iterate(const Portion *portion, const OrbitRun *run);
// Whether the inside is painted, so that its orbits must go all the way.
bool portion_needs_limit(const Portion *portion);

// These follow a run, in this order, once the samples have their counts. The first gives the column of fractions.
double *portion_find_fractions(const Portion *portion);
void portion_find_channels(const Portion *portion);
