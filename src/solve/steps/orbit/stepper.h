// Takes the steps of a reference orbit in the quickest arithmetic that suits it.
#pragma once

#include "bignum/fixed.h"
#include "bignum/precise.h"
#include "solve/steps/orbit/orbit_request.h"

// Only `re` and `im` are for others to read.
typedef struct {
    Wide re, im;     // the present Z, rounded
    Precise precise; // it keeps the phase for both kinds of arithmetic
    long bits;       // of `precise`
    FixedMath math;
    Fixed numbers[3];
    bool has_digits; // the orbit suits fixed point, while Z is small enough
    bool in_digits;  // Z is in fixed point now, and not in `precise`
} Stepper;

void stepper_init(Stepper *stepper, const OrbitRequest *request, long most_bits);
void stepper_clear(Stepper *stepper);
// Keeps at least `bits` binary places of the next Z.
void stepper_step(Stepper *stepper, long bits);
// So many steps of an orbit that does not escape on them. It may leave `re` and `im` as they were, until stepper_round.
void stepper_run(Stepper *stepper, int64_t steps, long bits);
void stepper_round(Stepper *stepper);
// The present Z, rounded to the precision that `z` has. This and the next take time in proportion to the digits.
void stepper_get(const Stepper *stepper, Point *z);
// Goes on from z, at that phase of the formula.
void stepper_set(Stepper *stepper, const Point *z, int phase);
// |Z|^2 - radius^2 from all the digits of Z.
Wide stepper_excess(Stepper *stepper, double radius);
