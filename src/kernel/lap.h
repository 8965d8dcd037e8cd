// A lap is an orbit's way back to near where it set out.
#pragma once

#include "kernel/escape.h"

typedef struct {
    WideComplex z;
    Complex c;
    int64_t after, most;
    // Of the steps in that range that end a turn of the formula, the one that lands nearest to z; 0 if there is none.
    int64_t steps;
    WideComplex image;
    Complex tangent; // what a small change of z has become there
    bool left;       // it passed the radius before its range ended
} Lap;

// With the rule's formula or map. `tangent` is the change of z; with 0 none is followed. Returns the work.
typedef uint64_t LapKernel(const EscapeRule *rule, Lap *const *laps, int count, Complex tangent);
