// The event loop. It draws only when something has changed, and never waits for a render.
#pragma once

#include "app/app.h"

// Returns when the user quits or the task, which may be NULL, is cancelled; or, with false, when the GL context is
// lost.
bool loop_run(App *app, const Task *task);
