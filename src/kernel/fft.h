// Squares a long complex number by one fast Fourier transform there and one back, in doubles.
//
// The digits are the coefficients of a polynomial in t, in `rows` rows of `length`. Its square has twice as many rows,
// so it is known from its remainders by t^length - w, for the 2 rows roots w of w^(2 rows) = -1. Each remainder is a
// *block*, and is squared alone, by splitting t^length - w into its factors in the same way down to single numbers.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "kernel/digits.h"

enum { FFT_LEAST_LENGTH = 64, FFT_LEAST_ROWS = 2, FFT_MOST_ROWS = 8, FFT_WIDEST_RADIX = 8 };

typedef struct {
    double re, im;
} FftRoot;

typedef struct {
    int rows, length;
    // w^row, for the roots w in the first quadrant. The others are their mirror images.
    FftRoot row_roots[FFT_MOST_ROWS / 2][FFT_MOST_ROWS];
    // For each block in turn, the twiddle factors in the order of their use. See fft_plan.c.
    double *twiddles;
    size_t twiddles_per_block;
} FftPlan;

// to = from^2 + addend
typedef struct {
    DigitJob terms;
    const FftPlan *plan;
    double *blocks; // room for 2 rows times fft_block_room(length)
    Digits columns; // room for the result before its carries
} FftJob;

// The stages of a square. Each does the items from `first` up to `end`, so threads may share it. Items are blocks for
// square_blocks, and otherwise places in a row, in multiples of DIGIT_COUNT_STEP.
typedef struct {
    int lanes;
    void (*split)(const FftJob *job, int first, int end);
    void (*square_blocks)(const FftJob *job, int first, int end);
    // False if round-off may have reached a column's last bit. Nothing is written to `to` before the last stage.
    bool (*join)(const FftJob *job, int first, int end);
    void (*carry)(const FftJob *job, int first, int end);
} FftKernels;

// In doubles. The gap keeps the blocks from meeting in the same sets of the cache.
static inline size_t fft_block_room(int length) {
    return 2 * (size_t)length + 16;
}

// Into how many factors a block of so many leaves splits at once. A leaf has lanes^2 numbers, and fits the registers.
static inline int fft_radix(int leaves) {
    return leaves == 2 * FFT_WIDEST_RADIX ? 4 : leaves < FFT_WIDEST_RADIX ? leaves : FFT_WIDEST_RADIX;
}

// The least count of digits, from this one up, that a plan takes. Four counts lie between a power of two and the next.
int fft_count(int digits);
// All but the twiddles, for a count from fft_count.
FftPlan fft_plan(int count, int lanes);
// Fills in the twiddles, given room for 2 rows times twiddles_per_block.
void fft_plan_twiddles(FftPlan *plan, int lanes, double *room);
