// The pass that makes an orbit in plain doubles vouch for itself. Each variable gets an error and tangents, as a
// sample beside a reference has, and the orbit stops in doubt once the error is not harmless.
#pragma once

#include "solve/typed/deep/step/offsets.h"

enum { NO_VARIABLE = -1 };

// The fraction of an orbit that has stopped in doubt. No other is below -1.
enum { DOUBTFUL_FRACTION = -9 };

typedef enum {
    // Only a tangent is carried, and the orbit stops once that is no longer far above rounding. It takes a third of the
    // time. A formula that is not analytic stops at once, since one tangent says too little of it.
    GUARDS_LIGHT,
    GUARDS_FULL,
    GUARD_KINDS
} GuardKind;

// Under light guards the tangent is no less than 2 to minus the first, so the error stays so many bits below it.
enum { LIGHT_TANGENT_BITS = 36, LIGHT_ERROR_BITS = 14 };

typedef struct {
    int of[TRACKS]; // the slot's own variable, and those of its other tracks; or NO_VARIABLE
} TrackVariables;

typedef struct {
    TrackVariables *slots;
    TrackVariables pixel; // only its tangents have any, and only under full guards
    int heeds;            // while it is 0 no test is heeded, so that steps whose count is known can be taken again
} GuardVariables;

// The recurrence is the form's as it was parsed, with its fraction. The variables have room for each slot's. A lack of
// memory is noted in the graph.
void recurrence_add_guards(Recurrence *recurrence, const DeepForm *form, GuardKind kind, GuardVariables *variables);
