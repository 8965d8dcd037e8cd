// A sample takes a skip.
#pragma once

#include "solve/typed/deep/skips/skip.h"
#include "solve/typed/deep/step/offsets.h"

// A sample's tracks, by the form's unknowns.
typedef struct {
    WideComplex of[TRACKS][MOST_UNKNOWNS];
} Unknowns;

void unknowns_of_tracks(const DeepForm *form, Tracks tracks, Unknowns *unknowns);

// By how many bits the sample is past the weights of the skip, which merges. Up to 0 the skip holds.
static inline int64_t leap_excess(const DeepForm *form, const Skip *skip, const Unknowns *unknowns) {
    int64_t excess = WIDE_ZERO_EXPONENT;
    for (int k = 0; k < form->monomials.unknowns; k++)
        excess = MAX(excess, unknowns->of[TRACK_OFFSET][k].exponent + skip_weights(skip)[k].exponent);
    return excess;
}

// Gives the tracks their values after a skip that holds.
void leap_nearly_linear(const DeepForm *form, const Skip *skip, const Unknowns *unknowns, int64_t excess,
                        Tracks tracks);
// The least reach that holds the sample, where the slots have those values.
int64_t leap_reach(const DeepForm *form, const Unknowns *unknowns, const WideComplex *values);
// Takes a single step whose decided reach is wider, such as one by a critical point. Returns false, and changes
// nothing, if the step's series leaves out more than that many bits allow.
bool leap_curved(const DeepForm *form, const Skip *skip, const Unknowns *unknowns, int64_t reach, int bits,
                 Tracks tracks);
