// Cuts a pass into tiles and has the workers and the card compute them.
#pragma once

#include "render/card/offload.h"

bool pass_run(const Pass *pass, const Scene *scene, Effort effort, Channels channels, const Workers *workers,
              Offload *offload, Task *task, Error *error);
