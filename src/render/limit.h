// The automatic iteration limit. docs/mathematics.md gives its reasons.
#pragma once

#include "render/survey.h"
#include "render/workers.h"

// Gives a power of two that leaves hardly an escaping pixel black, and the survey at that limit. It prepares the scene
// by the request, for limits and purposes of its own.
bool limit_settle(Scene *scene, SceneRequest request, const Workers *workers, int64_t *limit, Survey *survey,
                  Task *task, Error *error);
