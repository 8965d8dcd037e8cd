// Iteration by perturbation: samples follow an orbit as offsets from it.
#pragma once

#include "base/task.h"
#include "formula/formula.h"
#include "kernel/batch.h"
#include "kernel/reference_orbit.h"
#include "kernel/waypoints.h"

// Sees samples at counts of its own choosing. A move is a leg or a BLA.
typedef struct SweepWatcher {
    const double *dues;   // by id: no move takes a sample past this count unseen,
    int64_t longest_move; // nor is one that does longer than this, unless it is a leg
    // Before such a move, of so many steps. It may change the due. Returns whether the sample goes on.
    bool (*before_move)(struct SweepWatcher *watcher, int id, WideComplex z, int64_t count, int64_t steps);
    // Optional: at the start of each sweep on a critical orbit.
    void (*at_start)(struct SweepWatcher *watcher, int id, WideComplex z, int64_t count);
} SweepWatcher;

typedef struct {
    Formula formula;
    double radius;
    int64_t limit;
    const ReferenceOrbit *first_orbit; // samples set out on this one
    const ReferenceOrbit *critical;    // and start again on the one of these for their phase, whose Z begins at 0
    int64_t dc_exponent;               // the unit of the dc arrays
    int64_t dc_size;
    int64_t wide_below;    // smaller offsets need an exponent of their own; INT64_MIN if none can be that small
    int64_t handover_size; // larger offsets go on by plain iteration
    double trap_ratio;     // an offset that comes back this near, relatively, is a cycle; 0: look for none
    bool never_traps;      // not even a sample that ends beside an orbit that is attracted
    const Task *task;      // once it is cancelled the results are rubbish
    int strictness;        // BLAs must be this many bits more accurate than their orbit's usual
    bool wary; // where offsets grow fast, a series saves few steps and would leap over their glimpses: so take none
    Waypoints *waypoints; // optional: is offered some of the starts of sweeps, with the samples' counts as steps
    // Optional, by id: gets z, rounded, at the start of legs where the offset is small and yet shows in doubles.
    Waypoint *glimpses;
    SweepWatcher *watcher; // optional
} SweepRule;

// Whole numbers are held as doubles too, so that one loop moves every array.
enum { OFFSET_X, OFFSET_Y, OFFSET_DC_X, OFFSET_DC_Y, OFFSET_ID, OFFSET_COUNT, OFFSET_EXPONENT, OFFSET_ARRAYS };

// d = (x + iy) 2^exponent. The count is the sample's own at step 0 of the orbit, and the id its place in the Batch.
typedef struct {
    _Alignas(64) double of[OFFSET_ARRAYS][BATCH_ROOM];
    int size;
} Offsets;

// It only ever grows. A fetch, of a point or a BLA, serves all the samples of a span.
typedef struct {
    uint64_t steps, leaps, fetches;
} SweepWork;

typedef struct {
    Offsets start, later; // filled by the caller: those that set out on the first orbit, and on a critical one
    Offsets aside, in_phase;
    uint8_t phases[BATCH_SAMPLES], mark_phases[BATCH_SAMPLES];
    WideComplex marks[BATCH_SAMPLES]; // of a sample that the limit stopped at the start of a sweep: its z
    int handed_over[BATCH_SAMPLES];   // the ids of samples left unfinished, with their z and their count so far
    int handed_over_count;
    SweepWork work;
} Sweep;

// Follows the sweep's samples, and leaves each one's count in the batch; for one that escapes, also its z.
// One at the limit has the age of its mark, or 0 if it has none.
typedef void SweepKernel(const SweepRule *rule, Sweep *sweep, Batch *batch);
