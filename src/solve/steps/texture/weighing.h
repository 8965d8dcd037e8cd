// Sums up samples' textures from segments of their orbits.
#pragma once

#include "number/complex.h"
#include "solve/steps/run.h"
#include "solve/steps/texture/segments.h"

typedef struct {
    const StepsRun *run;
    EscapeRule stepping;
    TextureRule texture;
    double shift; // from a smooth count to the step, not whole, at which the orbit reaches the window's radius
    double lead;  // where the powers differ, a step's age may be off its count by so much
    Segments segments, spare;
} Weighing;

// No step that has any weight lies further before the count.
int64_t weighing_look_back(const Location *view);
// For a run whose samples have their counts and fractions, and whose batch has their c.
void weighing_begin(Weighing *weighing, const StepsRun *run, const Location *view, bool in_floats);
// Returns the listed segments with their results.
const Segments *weighing_run(Weighing *weighing, EscapeRule stepping);
// Runs them, takes their values into the samples' textures, and empties the list.
void weighing_flush(Weighing *weighing);

// Of the sample's z at that count.
static inline double weighing_age(const Weighing *weighing, int id, int64_t count) {
    const Samples *samples = weighing->run->samples;
    return (double)(samples->counts[id] - count) + (samples->values[CHANNEL_FRACTION][id] + weighing->shift);
}

// The last step of the sample's orbit that is at least so old. The C library's floor would cost a call.
static inline int64_t last_step_of_age(const Weighing *weighing, int id, double age) {
    enum { MOST_STEPS = 2 * MOST_TEXTURE_STEPS };
    int64_t count = weighing->run->samples->counts[id];
    return count + (int64_t)(weighing_age(weighing, id, count) - age + MOST_STEPS) - MOST_STEPS;
}

// The steps that have any weight are those after the former, up to the latter.
static inline int64_t last_weightless_step(const Weighing *weighing, int id) {
    return last_step_of_age(weighing, id, weighing->texture.window.length + weighing->lead);
}

static inline int64_t last_weighed_step(const Weighing *weighing, int id) {
    return last_step_of_age(weighing, id, -weighing->lead);
}

// The list must have room.
static inline void segments_add(Segments *segments, int id, Complex z, Complex c, double age, int64_t steps,
                                int phase) {
    int at = segments->count++;
    segments->x[at] = z.re, segments->y[at] = z.im, segments->cx[at] = c.re, segments->cy[at] = c.im;
    segments->ages[at] = age;
    segments->steps[at] = (int)steps;
    segments->ids[at] = id;
    segments->phases[at] = phase;
}

// Lists the sample's steps after its z at `count`, up to `end`.
static inline void weighing_add(Weighing *weighing, int id, Complex z, int64_t count, int64_t end) {
    const Batch *batch = &weighing->run->scratch->batch;
    if (end <= count) return;
    segments_add(&weighing->segments, id, z, (Complex){batch->cx[id], batch->cy[id]}, weighing_age(weighing, id, count),
                 end - count, phase_at(&weighing->stepping.formula, count));
}
