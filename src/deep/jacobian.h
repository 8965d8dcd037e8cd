// The derivatives of an orbit by c in full precision, with which a step of Newton's method doubles its digits.
#pragma once

#include "view/formula.h"
#include "view/point.h"

typedef struct {
    Formula formula;
    int phase;
    Point columns[2]; // by the real and by the imaginary part of c
    Point multiplier, spare;
} Jacobian;

// For an orbit at step 0.
void jacobian_init(Jacobian *jacobian, Formula formula, long bits);
void jacobian_clear(Jacobian *jacobian);
// Follows the orbit's step from z.
void jacobian_step(Jacobian *jacobian, const Point *z);
// Moves c to where the linear model has z = 0, and gives the move's length. False if the model is singular.
bool jacobian_correct(Jacobian *jacobian, const Point *z, Point *c, Wide *length);
