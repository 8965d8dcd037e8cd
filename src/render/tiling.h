// Cuts a pass into tiles and has the workers and the card compute them.
#pragma once

#include "render/card/offload.h"
#include "render/pass.h"

// It reports the stage "pixels" to the task, which is also the effort's.
bool tiling_run(const Pass *pass, const Scene *scene, Effort effort, const Workers *workers, Offload *offload,
                Task *task, Error *error);
