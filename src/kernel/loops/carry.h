// Turns columns into digits, from the last to the first.
#pragma once

#include "kernel/vector/vector.h"

// x times the factor, to the nearest whole number, which is under 2^51.
INLINE Vec whole_product(Vec x, double factor) {
    return vec_fma(x, vec_all(factor), vec_all(0x1.8p52)) - 0x1.8p52;
}

// What the later columns hand on. A column is worth up to three digits, so there are two rounds.
typedef struct {
    Vec round[2];
} Carry;

INLINE Carry no_carry(void) {
    return (Carry){{vec_all(0), vec_all(0)}};
}

INLINE Vec carried(Vec columns, Carry *carry, double base) {
    UNROLLED for (int round = 0; round < 2; round++) {
        Vec over = whole_product(columns, 1 / base);
        columns = vec_fnma(over, vec_all(base), columns) + vec_from(over, carry->round[round], 1);
        carry->round[round] = over;
    }
    return columns;
}
