// Step skipping: the terms of each leap, how far it holds, and which leaps to join. See docs/precision.md.
#pragma once

#include <complex.h>

#include "kernel/course.h"
#include "view/formula.h"

// A leap that is not yet part of a longer one. What it leaves out is q_error |q| + dc_error |dc| of the offset.
typedef struct {
    Wide q_error, dc_error;
    int32_t leap;
    float depth; // -log2 |Z| at its first station
} LeapRoot;

// The terms of a leap that spans one leg, which doubles can hold.
typedef struct {
    double complex a, b, b_mirrored;
    bool mirrors;
    double q_error, dc_error;
    double a_abs;
} LegTerms;

// After a leg's first step.
#define FIRST_LEG_TERMS ((LegTerms){.a = 1, .b = 1, .a_abs = 1})
// Takes the terms through the linear step from Z = re + i im, whose absolute value is z_abs.
void leap_extend_leg(LegTerms *terms, Formula formula, double re, double im, double z_abs);
// Writes, after the course's leaps, the one that spans its last leg.
LeapRoot leap_add_leg(Course *course, Formula formula, const LegTerms *terms);
// Given the root of every leg, and room for twice as many leaps, joins them until one spans the course.
void leap_join_all(Course *course, Formula formula, double radius, LeapRoot *roots);
