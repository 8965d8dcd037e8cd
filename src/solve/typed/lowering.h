// The pass from a recurrence to real values.
#pragma once

#include "formula/recurrence.h"
#include "solve/typed/listing.h"

// One part of a variable. The first two are inputs.
typedef struct {
    Value before, after, start, next;
} VariableSlot;

typedef struct {
    Listing listing;
    VariableSlot *slots; // the real and the imaginary part of each variable in turn
    int slot_count;
    ValuePair pixel;                   // an input
    Value given_count, given_fraction; // inputs of the paints
    Value ends;                        // the truth that a step is the last
    Value fraction, paints[2];         // the latter outside and inside
} Lowered;

// False without memory. Clear it even then.
bool lowered_init(Lowered *lowered, const Recurrence *recurrence);
void lowered_clear(Lowered *lowered);
