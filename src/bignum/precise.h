// An orbit in MPFR, for any formula.
#pragma once

#include "formula/formula.h"
#include "number/point.h"

typedef struct {
    Formula formula;
    int phase;
    Point z, c;
    Point power, spare;
} Precise;

// Copies z, rounded to `bits`, and c in full.
void precise_init(Precise *orbit, Formula formula, const Point *z, const Point *c, long bits);
void precise_clear(Precise *orbit);
// Allocates nothing up to the precision that the orbit began with.
void precise_set_bits(Precise *orbit, long bits);
// Its error is under 2^(PRECISE_LOST_BITS - bits) (|z|^p + |c|).
void precise_step(Precise *orbit);
enum { PRECISE_LOST_BITS = 6 };

WideComplex precise_rounded(const Point *z);
// |z|^2 - radius^2, rounded once.
Wide precise_excess(const Point *z, double radius);
// before(z)^p, rounded once.
WideParts precise_power(FormulaStep step, const Point *z);
// The fold at a point whose parts have the signs of x and y, applied to v.
void precise_fold(Point *v, unsigned fold, double x, double y);
// to = a * b, where `to` is neither.
void precise_multiply(Point *to, const Point *a, const Point *b);
