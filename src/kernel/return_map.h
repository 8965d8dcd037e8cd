// The way of an orbit through a whole period of a minibrot, as one polynomial. docs/mathematics.md derives it.
#pragma once

#include "formula/formula.h"
#include "number/complex.h"

enum {
    MOST_MAP_DEGREE = 20,
    MAP_PLACE_DEGREE = 4,
    MAP_MONOMIALS = (MAP_PLACE_DEGREE + 1) * (MAP_PLACE_DEGREE + 2) / 2
};

// w -> the sum of a_k u^k, where u is the step of w without its c. Each a_k is a polynomial in the sample's place
// (s, t), whose monomials come in the order 1, s, t, s^2, st, t^2 and so on.
typedef struct {
    FormulaStep step;
    int degree;                     // in u; at least 1
    int term_counts[MAP_MONOMIALS]; // how many of the a_k have each monomial
    Complex terms[MAP_MONOMIALS][MOST_MAP_DEGREE + 1];
} ReturnMap;
