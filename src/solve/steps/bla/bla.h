// Bilinear approximation: the terms of a BLA, and how far it holds. See docs/mathematics.md.
#pragma once

#include "kernel/reference_orbit.h"
#include "number/complex.h"

// A bound of the form q |q| + dc |dc|.
typedef struct {
    Wide q, dc;
} LinearBound;

typedef struct {
    LinearBound error; // the share of the offset that the BLA leaves out
    LinearBound edge;  // the largest share that an offset covers of its way to an edge: a fold, or the escape circle
} BlaBounds;

// What all BLAs of an orbit have in common.
typedef struct {
    Formula formula;
    double radius;
    int tolerance; // a BLA may change an offset by 2^tolerance of itself
    bool on_axis;  // as in a ReferenceOrbit
} BlaRules;

// The usual tolerance, to which an orbit's slack is added.
enum { BLA_TOLERANCE = -25 };

// A size that stands for none: the orbit itself meets an edge, so not even an offset of 0 may skip it.
enum { BLA_NO_SIZE = -(1 << 30) };

// The largest size for which the error is under 2^tolerance and no edge is reached, given both for a size of 0.
int32_t bla_largest_size(int tolerance, Wide error, Wide edge);

// The terms and bounds of a BLA that spans one leg, which doubles can hold.
typedef struct {
    Complex a, b, b_mirrored;
    bool mirrors;
    double a_abs, q_error, dc_error, q_edge, dc_edge;
    int steps;
} LegTerms;

// After a leg's first step.
#define FIRST_LEG_TERMS ((LegTerms){.a = {1, 0}, .b = {1, 0}, .a_abs = 1, .steps = 1})

// Takes the terms through the linear step from a point whose absolute value is z_abs.
void bla_extend_leg(LegTerms *terms, const BlaRules *rules, FormulaStep step, const OrbitPoint *at, double z_abs);
// These two leave the BLA's `first`, `second` and `middle` to the caller.
void bla_from_leg(Bla *bla, BlaBounds *bounds, const BlaRules *rules, const LegTerms *terms);

typedef struct {
    const Bla *bla;
    const BlaBounds *bounds;
} BoundedBla;

void bla_join(Bla *bla, BlaBounds *bounds, const BlaRules *rules, BoundedBla before, const Station *between,
              BoundedBla after);
