// Cuts a pass into tiles and has the workers compute them.
#pragma once

#include "render/workers.h"

bool pass_run(const Pass *pass, const Scene *scene, Effort effort, FieldDetail detail, const Workers *workers,
              Task *task, Error *error);
