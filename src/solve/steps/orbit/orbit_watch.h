// Tells where a reference orbit may end, and how far it has come.
#pragma once

#include "solve/steps/orbit/copy_watch.h"
#include "solve/steps/orbit/sensitivity.h"

typedef struct {
    int highest_power;
    int64_t deepest;               // the least size of any Z
    int64_t widest, widest_before; // the largest size of a change so far, and at the last review
    int64_t next_review;           // a power of two
    double spent_spreading;        // the time, by the model, up to the last review that found the view spreading
    double progress;
    CopyWatch copies;
    SuspectedCopy copy; // at ORBIT_END_COPY
    int64_t cycles[MOST_ORBIT_CYCLES];
} OrbitWatch;

OrbitWatch orbit_watch(const OrbitRequest *request);
// It must see every Z but those within a repeated prefix.
bool orbit_ends(OrbitWatch *watch, const Sensitivity *sensitivity, WideComplex z, int64_t step, double spent,
                OrbitEnd *end);
// From 0 to 1, and never falling.
double orbit_progress(OrbitWatch *watch, const Sensitivity *sensitivity, int64_t step);
