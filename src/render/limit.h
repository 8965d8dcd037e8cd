// Searches for the automatic iteration limit, a rise at a time. docs/mathematics.md gives its reasons.
#pragma once

#include "render/limit_choice.h"

typedef struct LimitSearch LimitSearch;

// NULL without memory. End it with free.
LimitSearch *limit_search_create(void);
// The search prepares the scene by the request, for limits and purposes of its own. Others may prepare it again for the
// same view between the rises.
void limit_search_begin(LimitSearch *search, Scene *scene, SceneRequest request, const Workers *workers);
// Goes on until the limit is settled, or until the work for each sample comes to `work`. After a failure, begin again.
bool limit_search_advance(LimitSearch *search, double work, Task *task, Error *error);
const LimitEvidence *limit_search_evidence(const LimitSearch *search);
