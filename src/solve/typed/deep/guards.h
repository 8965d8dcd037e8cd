// The pass that makes an orbit in plain doubles vouch for itself. Each variable gets an error and tangents, as a
// sample beside a reference has, and the orbit stops in doubt once the error is not harmless.
#pragma once

#include "solve/typed/deep/step/offsets.h"

enum { NO_VARIABLE = -1 };

// The fraction of an orbit that has stopped in doubt. No other is below -1.
enum { DOUBTFUL_FRACTION = -9 };

typedef struct {
    int of[TRACKS]; // the slot's own variable, and those of its other tracks; or NO_VARIABLE
} TrackVariables;

// The recurrence is the form's as it was parsed, with its fraction. Gives each slot its variables, and returns one
// more: while that is 0 no test is heeded, so that steps whose count is known can be taken again. A lack of memory is
// noted in the graph.
int recurrence_add_guards(Recurrence *recurrence, const DeepForm *form, TrackVariables *variables);
