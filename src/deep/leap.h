// Step skipping: the terms of each leap, how far it holds, and which leaps to join. See docs/precision.md.
#pragma once

#include "kernel/course.h"
#include "view/formula.h"

// A leap that is not yet part of a longer one. What it leaves out is q_error |q| + dc_error |dc| of the offset.
typedef struct {
    Wide q_error, dc_error;
    int32_t leap;
    float depth; // -log2 |Z| at its first station
} LeapRoot;

// Writes, after the course's leaps, the one that spans its last leg.
LeapRoot leap_add_leg(Course *course, Formula formula, WideComplex a, WideComplex b, double q_error, double dc_error);
// Given the root of every leg, and room for twice as many leaps, joins them until one spans the course.
void leap_join_all(Course *course, Formula formula, double radius, LeapRoot *roots);
