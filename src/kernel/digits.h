// Complex numbers in fixed point, for reference orbits. A part is the sum of its digits d[i] / base^i, each a whole
// number in a double and about half the base at most, of either sign. They are so short that a whole column of their
// products sums exactly, so the vector units multiply with no carries until the end. A carry out of d[0] is dropped.
#pragma once

enum {
    DIGIT_COUNT_STEP = 8,  // a count of digits is a multiple of this
    MOST_LONG_DIGITS = 96, // for long multiplication
};

typedef struct {
    double *re, *im;
} Digits;

// What a kernel reads and writes: `count` digits of each. `to` may be either of the others.
typedef struct {
    Digits to, from, addend;
    int count;
    double base;
} DigitJob;

typedef struct {
    // to = from^2 + addend by long multiplication, which forms only the first `count` columns.
    void (*square)(const DigitJob *job);
    // to = from + addend, each part of `from` times its factor first. The terms may be any whole numbers under 2^52.
    // As `to` is written from its end, `from` may also begin before it.
    void (*sum)(const DigitJob *job, double re_factor, double im_factor);
} DigitKernels;
