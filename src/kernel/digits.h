// z^2 + c in fixed point, for reference orbits. A number is the sum of its digits d[i] 2^(-i DIGIT_BITS), each a
// signed whole number in a double. They are so short that a whole column of their products sums exactly, so the
// vector units multiply with no carries until the end, and only the half of the product that matters is formed.
#pragma once

enum {
    DIGIT_BITS = 21,
    MOST_DIGITS = 496,      // beyond this a column could pass 2^53, and GMP's methods are quicker anyway
    DIGITS_LOST = 2,        // the last digits lack the carries from the columns that are left out
    DIGIT_COUNT_STEP = 8,   // a count of digits is a multiple of this
    DIGITS_LARGEST_Z = 512, // of z and c before a step
};

// Start from zeroed memory. The digits of z past `count` are 0.
typedef struct {
    _Alignas(64) double x[MOST_DIGITS], y[MOST_DIGITS];
    double cx[MOST_DIGITS], cy[MOST_DIGITS];
    double work[4][32 + MOST_DIGITS];
    int count;
} DigitOrbit;

// One step, which leaves z with `count` digits.
typedef void DigitKernel(DigitOrbit *orbit, int count);
