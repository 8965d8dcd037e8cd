// How far samples may lie from a reference orbit while one step treats them all alike. It is found by ball arithmetic.
#pragma once

#include "solve/typed/deep/step/offsets.h"

enum { NO_REACH = INT32_MIN };

typedef struct {
    Wide radius;
    bool real; // so is every value in the ball
} NodeBall;

// Of the slot that the unknown belongs to, where the slots have those values. The pixel's is 1.
static inline int64_t unknown_scale(const DeepForm *form, const WideComplex *values, int unknown) {
    int slot = unknown / form_unknowns_a_slot(form);
    return slot < form->moving ? slot_scale(values[slot]) : 0;
}

// A reach r allows each slot an offset of 2^r times its scale.
typedef struct {
    int smooth;  // the step's branches are analytic, or as good as that
    int decided; // and every test, fold and cut goes as in the reference. It is no more than the other.
} StepReach;

// Reaches below `least` are NO_REACH. `balls` has an entry for each node, and is left as within the smooth reach.
StepReach balls_find_reach(const StepValues *step, NodeBall *balls, int least);
