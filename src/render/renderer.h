// Turns a location into a field, tile by tile, on a pool of threads. The window, pictures and videos all use this.
// One thread at a time may call a Renderer; to stop it from another, cancel the Task, which it notices within a few
// milliseconds. Separate Renderers are independent.
#pragma once

#include "base/error.h"
#include "base/pool.h"
#include "base/task.h"
#include "kernel/isa.h"
#include "render/card/card.h"
#include "render/limit_choice.h"
#include "render/pass.h"
#include "solve/solvers.h"

typedef struct Renderer Renderer;

// Zero fields mean the default.
typedef struct {
    Engine engine; // for DEVICE_GPU, the caller gives the renderer a card
    Isa isa;
    int threads;
    bool exact;           // nothing filled in, mirrored or called inside early
    bool strict;          // steps are skipped only where that costs next to no digits: for a second opinion
    const Solver *solver; // for every view, in place of solver_for's
} RenderOptions;

// What renderer_prepare settled on.
typedef struct {
    Precision precision; // the CPU's
    Isa isa;
    int threads;
    int64_t limit;
    LimitState limit_state;
    int64_t reference_steps; // the length of the reference orbit; 0 without one
    bool reference_reused;
    CardRole card;
} RenderPlan;

// Refuses an instruction set that the processor lacks.
Renderer *renderer_create(const RenderOptions *options, Error *error);
void renderer_destroy(Renderer *renderer);
// The renderer's threads, for other work between its calls.
Pool *renderer_pool(Renderer *renderer);

// From the next prepare on. A card serves one renderer, and must last as long as that prepares or runs.
void renderer_use_card(Renderer *renderer, CardUse use);
// The share of all the samples of its passes that the card has computed and vouched for, mirror images aside.
double renderer_card_share(const Renderer *renderer);

// All that the CPU has iterated for it, in plain steps of z^2 + c, by a model that is the same on every machine.
// That of a pass varies a little with its tiles, and so with the threads.
uint64_t renderer_work(const Renderer *renderer);

// From the next prepare on, skips more steps at depth. Counts stay right up to this side, but slopes get noisy.
enum { WIDEST_ROUGH_FRAME = 8192 };
void renderer_set_rough(Renderer *renderer, bool rough);

// Lets go of its reference orbits, so that the next view does not depend on those before it.
void renderer_forget(Renderer *renderer);
// Makes a copy of `view` the one that later calls render: picks the solver and the precision, computes a reference
// orbit unless the last one still serves (as it does for any wider view about the same place), and settles an automatic
// limit. It reports the stages "reference orbit" and "iteration limit". After a failure, prepare again before
// rendering.
bool renderer_prepare(Renderer *renderer, const Location *view, Channels channels, Task *task, Error *error);
// The same, but the search for an automatic limit pauses after a moment's work, and the plan's limit may still be
// rising. Until it is settled it is at least `least_limit`. A hopeless search is cut short sooner.
bool renderer_prepare_soon(Renderer *renderer, const Location *view, Channels channels, int64_t least_limit, Task *task,
                           Error *error);
// While the limit is rising: goes on with the search for a few times the work so far, and prepares for that limit.
bool renderer_deepen(Renderer *renderer, Task *task, Error *error);
RenderPlan renderer_plan(const Renderer *renderer);
// Free after an automatic limit with FIELD_SMOOTH, else the cost of its samples. Valid until the next prepare.
const Survey *renderer_survey(Renderer *renderer, Task *task, Error *error);
// Hands every sample of the pass to its sink once, in tiles of at most TILE_SIDE a side, and reports the stage
// "pixels". The result depends on the view, the options and the rectangle, and never on the number of threads.
// A cancelled pass delivers no unfinished tile.
bool renderer_run(Renderer *renderer, const Pass *pass, Task *task, Error *error);
// The counts at any positions in the frame, with none filled in or mirrored.
bool renderer_count(Renderer *renderer, const Position *positions, int64_t *counts, int count, Task *task,
                    Error *error);
