// Sums up samples' textures from segments of their orbits.
#pragma once

#include "number/complex.h"
#include "solve/steps/run.h"
#include "solve/steps/texture/segments.h"

// The steps of an orbit that have any weight: those after `first`, up to `last`.
typedef struct {
    int64_t first, last;
    double age; // of the step `first`
} WeighedSteps;

typedef struct {
    const StepsRun *run;
    EscapeRule stepping;
    TextureRule texture;
    WeighedSteps steps[BATCH_SAMPLES];
    Segments segments;
} Weighing;

// No step that has any weight lies further before the count.
int64_t weighing_look_back(const Location *view);
// For a run whose samples have their counts and fractions, and whose batch has their c.
void weighing_begin(Weighing *weighing, const StepsRun *run, const Location *view, bool in_floats);
// Gives the listed segments their values.
void weighing_run(Weighing *weighing, EscapeRule stepping);
// Runs them, takes their values into the samples' textures, and empties the list.
void weighing_flush(Weighing *weighing);

// The longest lead-in within so many steps.
static inline int lead_in_within(const Formula *formula, int64_t steps) {
    int length = (int)CLAMP(steps, 0, INT32_MAX / 2);
    return length - (formula->count == 1 ? length % SHORTEST_BLOCK : length % lead_in_block(formula));
}

// Lists the sample's steps after its z at `count`, up to `end`.
static inline void weighing_add(Weighing *weighing, int id, Complex z, int64_t count, int64_t end) {
    Segments *segments = &weighing->segments;
    const WeighedSteps *steps = &weighing->steps[id];
    const Formula *formula = &weighing->stepping.formula;
    const Batch *batch = &weighing->run->scratch->batch;
    if (end <= MAX(count, steps->first)) return;
    if (segments->count == BATCH_SAMPLES) weighing_flush(weighing);
    Segment *segment = &segments->list[segments->count++];
    segment->x = z.re, segment->y = z.im;
    segment->cx = batch->cx[id], segment->cy = batch->cy[id];
    segment->lead_in = lead_in_within(formula, steps->first - count);
    count += segment->lead_in;
    segment->steps = (int)(end - count);
    segment->age = (float)(steps->age - (double)(count - steps->first));
    segment->id = id;
    segment->phase = phase_at(formula, count);
}
