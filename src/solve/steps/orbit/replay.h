// Takes an orbit in full precision through a prefix that it repeats: by steps, or by jumps where those have come to
// pay.
#pragma once

#include <stdlib.h>

#include "solve/steps/bla/bla_tree.h"
#include "solve/steps/cost.h"
#include "solve/steps/orbit/jump.h"
#include "solve/steps/orbit/sensitivity.h"
#include "solve/steps/orbit/stepper.h"

// An orbit on its way.
typedef struct {
    Stepper stepper;
    Sensitivity sensitivity;
    double nanoseconds; // spent so far, by a fixed model
    double price;       // of a step
    long priced_bits;
    int64_t jumps;
} OrbitState;

static inline void orbit_state_charge(OrbitState *state, int64_t steps, long bits) {
    enum { SAME_PRICE_BITS = 64 };
    if (labs(bits - state->priced_bits) > SAME_PRICE_BITS) state->price = step_nanoseconds(state->priced_bits = bits);
    state->nanoseconds += (double)steps * state->price;
}

// What is known of one prefix.
typedef struct {
    Jump jump;
    double forgone;      // the time that a jump, or a wider one, would have saved
    int64_t widest;      // the size of the largest u that it would have served
    int64_t change_size; // of the sensitivity that the jump was made for
} CachedJump;

typedef struct {
    const BlaTree *tree;
    const Task *task;
    CachedJump **cache; // by the prefix's number in the tree; NULL until it is repeated
    size_t cache_room, cache_count;
    Point z;
    JumpScratch scratch;
} Replayer;

void replayer_init(Replayer *replayer, const BlaTree *tree, long most_bits, const Task *task);
void replayer_clear(Replayer *replayer);

// The state has taken the prefix's first step, to within 2^u_size of c. Its stepper is left to be rounded. It stops
// anywhere if the task is cancelled.
void replay(Replayer *replayer, OrbitState *state, int32_t prefix, int64_t u_size);

// The size of the u for a step from z, or a little more.
static inline int64_t size_of_power(WideComplex z, int power) {
    if (z.exponent < INT32_MIN) return INT32_MIN;
    return z.exponent * power + (int64_t)ceil(power * log2(z.re * z.re + z.im * z.im) / 2);
}
