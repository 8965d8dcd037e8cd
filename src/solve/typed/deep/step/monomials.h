// The terms of a polynomial in a few unknowns, up to some order. They go by degree: 1, then each unknown, and so on.
#pragma once

#include <stdint.h>

enum { MOST_UNKNOWNS = 12, MOST_ORDER = 6, MOST_MONOMIALS = (MOST_UNKNOWNS + 1) * (MOST_UNKNOWNS + 2) / 2 };

typedef struct {
    int unknowns, order, count;
    int below[MOST_ORDER + 2]; // how many have less than that degree
    uint8_t degrees[MOST_MONOMIALS], powers[MOST_MONOMIALS][MOST_UNKNOWNS];
    uint8_t parents[MOST_MONOMIALS], factors[MOST_MONOMIALS]; // each but the first is its parent times that unknown
    uint8_t products[MOST_MONOMIALS][MOST_MONOMIALS];         // if that is within the order
} Monomials;

// The order is as high as keeps the terms few. With too many unknowns there are none, and the order is 0.
void monomials_init(Monomials *monomials, int unknowns);
