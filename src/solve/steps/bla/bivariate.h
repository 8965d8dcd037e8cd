// Power series in x and y without a constant term, cut off after the total degree SERIES_ORDER.
#pragma once

#include "solve/steps/bla/bla.h"

// The sum of of[i][j] x^i y^j, times 2^exponent.
typedef struct {
    Complex of[SERIES_ORDER + 1][SERIES_ORDER + 1];
    int64_t exponent;
} Bivariate;

#define EACH_DEGREE _Pragma("GCC unroll 8") for
// Declares i and j.
#define FOR_EACH_TERM EACH_DEGREE(int i = 0; i <= SERIES_ORDER; i++) EACH_DEGREE(int j = !i; i + j <= SERIES_ORDER; j++)

// a b, where b may have a constant term too. Exponents are the caller's business.
static inline void bivariate_multiply(Bivariate *restrict to, const Bivariate *a, const Bivariate *b) {
    to->of[0][0] = (Complex){0, 0};
    FOR_EACH_TERM {
        Complex sum = {0, 0};
        EACH_DEGREE(int k = 0; k <= i; k++) {
            EACH_DEGREE(int l = !k; l <= j; l++)
            sum = complex_add(sum, complex_times(a->of[k][l], b->of[i - k][j - l]));
        }
        to->of[i][j] = sum;
    }
}

// d <- (2z + d) d. From the highest degree down it needs no copy, and each cross term is formed once.
static inline void bivariate_step_square(Bivariate *d, Complex z) {
    EACH_DEGREE(int degree = SERIES_ORDER; degree > 0; degree--) EACH_DEGREE(int i = 0, j = degree; j >= 0; i++, j--) {
        Complex sum = complex_times(z, d->of[i][j]);
        EACH_DEGREE(int k = 0; 2 * k <= i; k++) EACH_DEGREE(int l = !k; l <= j; l++) {
            if (2 * k < i || 2 * l < j) sum = complex_add(sum, complex_times(d->of[k][l], d->of[i - k][j - l]));
        }
        sum = complex_add(sum, sum);
        d->of[i][j] = i % 2 || j % 2 ? sum : complex_add(sum, complex_times(d->of[i / 2][j / 2], d->of[i / 2][j / 2]));
    }
}

// The same series in variables that are 2^x_shift and 2^y_shift times as large, with its larger linear term near 1.
static inline void bivariate_rescale(Bivariate *series, int64_t x_shift, int64_t y_shift) {
    int64_t top = MAX(complex_size(series->of[1][0]) - x_shift, complex_size(series->of[0][1]) - y_shift);
    FOR_EACH_TERM series->of[i][j] = complex_scaled(series->of[i][j], -i * x_shift - j * y_shift - top);
    series->exponent += top;
}
