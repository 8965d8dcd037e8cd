// Fits values at some points by as few of a list of functions as will do.
#pragma once

#include "number/complex.h"

enum { MOST_FIT_POINTS = 64, MOST_FIT_FUNCTIONS = 24 };

// The functions, made orthonormal over the points. Zeroed but for the number of points, it has none.
typedef struct {
    int points, size;
    Complex units[MOST_FIT_FUNCTIONS][MOST_FIT_POINTS];
    Complex parts[MOST_FIT_FUNCTIONS][MOST_FIT_FUNCTIONS]; // [k][j]: of function k along unit j, for j <= k
} Basis;

// Given the next function's values at the points.
void basis_add(Basis *basis, const Complex *values);
// Gives the weights of the first functions, at least `least` of them, with which no point is missed by more than the
// tolerance. Returns how many they are, or -1 if all of them are too few.
int basis_fit(const Basis *basis, const Complex *values, int least, double tolerance, Complex *weights);
