// Complex arithmetic in fixed point on the vector units, at a precision that may change with every operation.
// Results are the same for every instruction set. Their errors are derived in docs/mathematics.md.
#pragma once

#include "bignum/fft_square.h"
#include "number/point.h"

// The parts of every number must be under 2 to this power.
enum { FIXED_WHOLE_BITS = 17 };

typedef struct {
    Digits digits;
    int count; // the digits from here on are 0
} Fixed;

typedef struct {
    const DigitKernels *kernels;
    int digit_bits, most_digits;
    double base;
    Fixed zero, spare[2];
    FftSquarer fft;
    double *memory;
} FixedMath;

// Makes the numbers, all 0, which last until fixed_math_clear. False if they would be too long or memory is short.
bool fixed_math_init(FixedMath *math, const Kernels *kernels, int threads, long most_bits, Fixed *numbers,
                     int number_count);
void fixed_math_clear(FixedMath *math);
// The count of digits with which a square is right to `bits` binary places, or to `most_bits` if that is less.
int fixed_count(const FixedMath *math, long bits);
// The same for math that is made for just so many; 0 if there is none.
int fixed_digits_for(long bits);

// Each leaves `to`, which may be any of its terms, with `count` digits. An addend may be &math->zero.
void fixed_square(FixedMath *math, Fixed *to, const Fixed *z, const Fixed *addend, int count);
// z -> z^2 + c, so many times.
void fixed_iterate(FixedMath *math, Fixed *z, const Fixed *c, int count, int64_t steps);
// Costs two squares.
void fixed_multiply(FixedMath *math, Fixed *to, const Fixed *a, const Fixed *b, int count);
// re_factor Re(z) + i im_factor Im(z) + addend, for whole factors of at most 2^24.
void fixed_sum(const FixedMath *math, Fixed *to, const Fixed *z, double re_factor, double im_factor,
               const Fixed *addend, int count);

// These two take time in proportion to the digits.
void fixed_from_point(const FixedMath *math, Fixed *to, const Point *point, int count);
// Rounds to the precision that the point has.
void fixed_to_point(const FixedMath *math, Point *point, const Fixed *z);

// Drops the digits from `count` on.
static inline void fixed_set_count(Fixed *number, int count) {
    for (int at = count; at < number->count; at++) number->digits.re[at] = number->digits.im[at] = 0;
    number->count = count;
}

// One part of a number, to a double's precision. No digit is long enough to cancel the one before.
static inline Wide fixed_rounded(const FixedMath *math, const double *digits, int count) {
    int first = 0;
    while (fabs(digits[first]) + fabs(digits[first + 1]) == 0 && first + 2 < count) first++;
    const double *d = digits + first, base = math->base;
    double sum = (d[0] * base + d[1]) * (base * base * base) + ((d[2] * base + d[3]) * base + d[4]);
    return wide_scaled(sum, -(int64_t)(first + 4) * math->digit_bits);
}
