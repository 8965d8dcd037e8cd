// Cuts a pass into tiles and has the crew compute them.
#pragma once

#include "render/crew.h"

bool pass_run(const Pass *pass, const Scene *scene, Effort effort, FieldDetail detail, const Crew *crew, Task *task,
              Error *error);
