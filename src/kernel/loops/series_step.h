// A BLA's terms of higher order, as corrections to the q and dc that its linear terms then take.
#pragma once

#include "kernel/loops/number.h"
#include "kernel/reference_orbit.h"

INLINE Number series_term(const Series *series, int i, int j) {
    const double *term = series->terms[series_place(i, j)];
    return (Number){vec_all(term[0]), vec_all(term[1]), vec_all(0)};
}

// The terms with x^i, over x^i, and for i = 0 over y.
INLINE Number series_row(const Series *series, int i, Number y) {
    Number sum = series_term(series, i, SERIES_ORDER - i);
    UNROLLED for (int j = SERIES_ORDER - i - 1; j >= !i; j--) {
        Number one = {vec_all(1), vec_all(0), vec_all(0)};
        sum = number_mul_add(sum, y, i + j == 1 ? one : series_term(series, i, j), false);
    }
    return sum;
}

// x and y are q and dc in the series' units. Where both are 0 nothing changes, bit for bit.
INLINE void series_correct(const Series *series, Number x, Number y, Number *q, Number *dc) {
    Number sum = series_row(series, SERIES_ORDER, y);
    UNROLLED for (int i = SERIES_ORDER - 1; i > 0; i--) sum = number_mul_add(sum, x, series_row(series, i, y), false);
    *q = number_mul(*q, sum);
    *dc = number_mul(*dc, series_row(series, 0, y));
}
