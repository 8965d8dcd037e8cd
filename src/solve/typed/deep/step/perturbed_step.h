// One step of a sample beside a reference orbit, operation by operation. It serves wherever a polynomial does not: by a
// fold, a cut, a pole or a test.
#pragma once

#include "solve/typed/deep/step/rules.h"

typedef enum { STEP_GOES_ON, STEP_ENDS, STEP_IN_DOUBT } StepResult;

// `nodes` has an entry for each node of the form, which they share from the first of these to the last. This one works
// out what is the same in every step, from the pixel's tracks. Returns false if a decision there is in doubt.
bool perturbed_fix(const StepValues *step, PerturbedNode *nodes, Tracks tracks);
// Gives the slots their first tracks. Returns whether they are finite.
bool perturbed_start(const DeepForm *form, const PerturbedNode *nodes, Tracks tracks);
StepResult perturbed_step(const StepValues *step, PerturbedNode *nodes, Tracks tracks);
