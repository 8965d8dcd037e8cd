// The exponents of a vector of doubles, themselves held as doubles.
#pragma once

#include "kernel/vector/vector.h"

// A whole number under 2^52 that is added to this stands in the low bits of the sum.
#define WHOLE_BITS_SHIFT 0x1p52

typedef union {
    Vec numbers;
    Bits bits;
} VecBits;

// As binary_exponent(), for x >= 0.
INLINE Vec vec_exponent(Vec x) {
    VecBits from = {x}, shift = {vec_all(WHOLE_BITS_SHIFT)}, sum = {.bits = from.bits >> 52 | shift.bits};
    return sum.numbers - (WHOLE_BITS_SHIFT + 1022);
}

// As power_of_two(), for an exponent of at most 1023.
INLINE Vec vec_power_of_two(Vec exponent) {
    VecBits sum = {vec_max(exponent, vec_all(-1023)) + (WHOLE_BITS_SHIFT + 1023)}, power = {.bits = sum.bits << 52};
    return power.numbers;
}
