// Samples spread over the frame, which tell what limit and what colours a view needs.
#pragma once

#include "render/survey.h"
#include "render/workers.h"

typedef struct {
    Position at;
    int64_t limit; // the highest that it has run to
    int64_t count; // as the kernels give it
    double smooth_count;
    Checkpoint *checkpoint; // needed for an effort that resumes
} Sample;

// A position of an even scatter over the frame. The first n are even for any n.
Position scattered_position(const Location *view, int index);

static inline Sample sample_at(Position at) {
    return (Sample){.at = at, .count = COUNT_AT_LIMIT};
}

// Writes the SURVEY_SAMPLES that a survey is made of.
void samples_scatter(const Location *view, Sample *samples);
bool samples_run(const Scene *scene, Effort effort, const Workers *workers, Sample *const *list, int count,
                 Error *error);
// The same for an array of up to SURVEY_SAMPLES.
bool samples_run_all(const Scene *scene, Effort effort, const Workers *workers, Sample *samples, int count,
                     Error *error);
// What the samples of samples_scatter show at a limit.
void survey_summarise(const Sample *samples, int64_t limit, Survey *survey);

bool survey_take(const Scene *scene, int64_t limit, const Workers *workers, Survey *survey, Task *task, Error *error);
