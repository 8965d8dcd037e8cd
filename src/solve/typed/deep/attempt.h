// One attempt at some samples of a deep view: by one method as far as that goes, and then by their tails.
#pragma once

#include "solve/typed/deep/course.h"
#include "solve/typed/deep/reference.h"
#include "solve/typed/deep/tail.h"

// Of a batch.
typedef struct {
    int ids[BATCH_SAMPLES];
    int count;
} SampleList;

static inline void list_append(SampleList *list, int id) {
    list->ids[list->count++] = id;
}

static inline Position sample_position(const Samples *samples, int id) {
    return (Position){samples->x[id], samples->y[id]};
}

// One worker's.
typedef struct {
    TailMemory tails;
    int tail_ids[BATCH_SAMPLES];
    SampleList retaken; // whose last steps are taken again, for their values
    SampleMemory memory;
    bool missed_step; // some course has, since this was cleared
} AttemptScratch;

typedef struct {
    const Scene *scene;
    const Kernels *kernels;
    const TailCode *tail;
    Effort effort;
    Samples *samples;
    int worker;
    AttemptScratch *scratch;
    const TypedReference *reference; // NULL for full precision, which leaves no doubt
    bool patient;                    // it keeps to the reference for longer, and skips less
} Attempt;

// By the attempt's method alone.
CourseResult attempt_follow(const Attempt *attempt, int id, SampleCourse course);
// Gives the listed samples their counts and values, and leaves in the list those that it cannot vouch for.
void attempt_run(const Attempt *attempt, SampleList *list);
