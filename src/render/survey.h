// Samples spread over the frame, which tell what limit and what colours a view needs.
#pragma once

#include "render/workers.h"

// A position of an even scatter over the frame. The first n are even for any n.
Position scattered_position(const Location *view, int index);

bool survey_take(const Scene *scene, int64_t limit, const Workers *workers, Survey *survey, Task *task, Error *error);

// Raises the limit until hardly a sample is left that is neither out nor known to be inside, then gives the least
// power of two that leaves room above the counts that it saw. `period` is the length of the reference orbit, or 0.
bool survey_for_limit(const Scene *scene, int64_t period, int64_t highest, const Workers *workers, Survey *survey,
                      int64_t *limit, Task *task, Error *error);
