// Undoes the stretch that a formula's folds give to its picture.
#pragma once

#include "base/task.h"
#include "solve/steps/find/patch.h"

// Sets the view's stretch so that the pattern about its centre is drawn without streaks. It costs an orbit, reported
// as the stage "period", and fails only if it is cancelled.
bool view_unstretch(Location *view, Task *task, Error *error);
// Sets the stretch at which the view's pixels become squares, going by the image of one of its patches.
void view_unstretch_by(Location *view, Patch patch, const PatchImage *image);
