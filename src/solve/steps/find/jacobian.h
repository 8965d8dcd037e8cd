// The derivatives of an orbit's z by c, in as many digits as are asked for.
#pragma once

#include "solve/steps/orbit/stepper.h"

typedef struct {
    Point columns[2]; // by the real and by the imaginary part of c
    Point z, multiplier, spare;
} Jacobian;

// With the slope of an analytic function.
void jacobian_init(Jacobian *jacobian, WideComplex slope);
void jacobian_clear(Jacobian *jacobian);
// Takes the slope of the analytic function that passes through both (c, z).
void jacobian_from_secant(Jacobian *jacobian, long bits, const Point *c0, const Point *z0, const Point *c1,
                          const Point *z1);
// For an orbit at step 0.
void jacobian_restart(Jacobian *jacobian, long bits);
// Follows the step that the stepper is about to take.
void jacobian_step(Jacobian *jacobian, FormulaStep step, const Stepper *stepper);
// Moves c to where the linear model has z = 0, and gives the move's length. False if the model is singular.
bool jacobian_correct(Jacobian *jacobian, const Point *z, Point *c, Wide *length);
