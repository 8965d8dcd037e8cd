// Step skipping: the terms of each BLA, how far it holds, and which BLAs to join. See docs/precision.md.
#pragma once

#include <complex.h>

#include "kernel/reference_orbit.h"
#include "view/formula.h"

// A BLA that is not yet part of a longer one. What it leaves out is q_error |q| + dc_error |dc| of the offset.
typedef struct {
    Wide q_error, dc_error;
    int32_t bla;
    float depth; // -log2 |Z| at its first station
} BlaRoot;

// The terms of a BLA that spans one leg, which doubles can hold.
typedef struct {
    double complex a, b, b_mirrored;
    bool mirrors;
    double q_error, dc_error;
    double a_abs;
} LegTerms;

// After a leg's first step.
#define FIRST_LEG_TERMS ((LegTerms){.a = 1, .b = 1, .a_abs = 1})
// Takes the terms through the linear step from Z = re + i im, whose absolute value is z_abs.
void bla_extend_leg(LegTerms *terms, Formula formula, double re, double im, double z_abs);
// Writes, after the orbit's BLAs, the one that spans its last leg.
BlaRoot bla_add_leg(ReferenceOrbit *orbit, Formula formula, const LegTerms *terms);
// Given the root of every leg, and room for twice as many BLAs, joins them until one spans the orbit.
void bla_join_all(ReferenceOrbit *orbit, Formula formula, double radius, BlaRoot *roots);
