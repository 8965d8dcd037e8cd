// Fits a return map to orbits that a slower engine follows for one period. docs/mathematics.md derives it.
#pragma once

#include "kernel/return_map.h"
#include "view/geometry.h"

// A minibrot that the view lies in or holds.
typedef struct {
    ReturnMap map;
    int64_t period;
    WideComplex unit; // z over the map's w
    double radius;    // the map holds for a w up to this
    double pixel;     // the least that a step of one pixel moves the map's constant term
    bool is_plain;    // the map is as good as w^p + c; a tower sets it
} CopyMap;

enum { FIT_PLACES = 36, FIT_STARTS = 64, FIT_ORBITS = FIT_PLACES * FIT_STARTS };

typedef struct {
    Position places[FIT_ORBITS]; // from -1 to 1 each way
    Complex w[FIT_ORBITS];
    int count;
} FitOrbits;

// Takes each w through one period of the copy. False if one of them does not get there.
typedef bool PeriodFollower(void *context, const CopyMap *copy, FitOrbits *orbits);

typedef struct {
    PeriodFollower *follow;
    void *context;
    Position reach;   // the pixels from the frame's middle to the place 1
    double largest_u; // for which the period is analytic
    int most_degree;  // that is worth while
} FitRequest;

// The largest u that a bounded orbit of w^p + c can have, and a little more.
double copy_extent(int power);
// The z of a w of 1, where a period is about z -> gain z^p + C. Only without folds can it turn the copy upright.
WideComplex copy_unit(WideComplex gain, int power, bool folds);
// The copy has its period, its unit and the step of its map, and gets the rest. False if no map is accurate enough.
bool copy_fit(const FitRequest *request, CopyMap *copy);
