// Takes the steps of a reference orbit in the quickest arithmetic that suits it.
#pragma once

#include "deep/orbit.h"
#include "deep/precise.h"
#include "kernel/digits.h"

typedef struct {
    Wide re, im; // the present Z, rounded
    Precise precise;
    long bits;
    DigitKernel *digit_step; // NULL: the steps are MPFR's
    DigitOrbit digits;
} Stepper;

void stepper_init(Stepper *stepper, const OrbitRequest *request, long most_bits);
void stepper_clear(Stepper *stepper);
// Keeps at least `bits` binary places of the next Z.
void stepper_step(Stepper *stepper, long bits);
// |Z|^2 - radius^2 from all the digits of Z.
Wide stepper_excess(Stepper *stepper, double radius);
