#include "solve/steps/cost.h"

#include "bignum/fixed.h"

double step_nanoseconds(long bits) {
    int count = fixed_digits_for(bits);
    double digits = count ? count : (double)bits; // MPFR is that much slower
    return digits > MOST_LONG_DIGITS ? 0.31 * digits * log2(digits) : 30 + 0.028 * digits * digits;
}

// The calls, and products that GMP takes by the schoolbook and later by Toom's methods.
double product_nanoseconds(long bits) {
    double limbs = (double)bits / 64;
    return 130 + 1.3 * MIN(limbs * limbs, 6 * limbs * sqrt(limbs));
}
