// Between MPFR's numbers and digits, by way of the limbs of a whole number.
#include "bignum/fixed.h"

static void part_from_mpfr(const FixedMath *math, double *digits, int count, mpfr_srcptr number) {
    const int bits = math->digit_bits;
    mpz_t whole;
    mpz_init(whole);
    if (mpfr_regular_p(number)) {
        long shift = mpfr_get_z_2exp(whole, number) + (count - 1L) * bits;
        if (shift < 0)
            mpz_tdiv_q_2exp(whole, whole, (mp_bitcnt_t)-shift);
        else
            mpz_mul_2exp(whole, whole, (mp_bitcnt_t)shift);
    }
    int64_t carry = 0, base = (int64_t)1 << bits;
    for (int at = count - 1, place = 0; at >= 0; at--, place += bits) {
        int limb = place / GMP_NUMB_BITS, offset = place % GMP_NUMB_BITS;
        mp_limb_t word = mpz_getlimbn(whole, limb) >> offset | mpz_getlimbn(whole, limb + 1)
                                                                   << 1 << (GMP_NUMB_BITS - 1 - offset);
        int64_t digit = (int64_t)(word & (mp_limb_t)(base - 1)) + carry;
        carry = digit >= base / 2;
        digits[at] = (double)(mpz_sgn(whole) * (digit - carry * base));
    }
    mpz_clear(whole);
}

void fixed_from_point(const FixedMath *math, Fixed *to, const Point *point, int count) {
    part_from_mpfr(math, to->digits.re, count, point->re);
    part_from_mpfr(math, to->digits.im, count, point->im);
    fixed_set_count(to, count);
}

static void part_to_mpfr(const FixedMath *math, mpfr_ptr number, const double *digits, int count) {
    const int bits = math->digit_bits;
    Wide rounded = fixed_rounded(math, digits, count);
    count = (int)MIN(count, MAX(mpfr_get_prec(number) - rounded.exponent, 0) / bits + 3);
    int limb_count = count * bits / GMP_NUMB_BITS + 2;
    int64_t sign = rounded.mantissa < 0 ? -1 : 1, borrow = 0, base = (int64_t)1 << bits;
    mpz_t whole;
    mpz_init(whole);
    mp_limb_t *limbs = mpz_limbs_write(whole, limb_count);
    mpn_zero(limbs, limb_count);
    for (int at = count - 1, place = 0; at >= 0; at--, place += bits) {
        int limb = place / GMP_NUMB_BITS, offset = place % GMP_NUMB_BITS;
        int64_t digit = sign * (int64_t)digits[at] - borrow;
        borrow = digit < 0;
        mp_limb_t word = (mp_limb_t)(digit + borrow * base);
        limbs[limb] |= word << offset;
        limbs[limb + 1] |= word >> 1 >> (GMP_NUMB_BITS - 1 - offset);
    }
    mpz_limbs_finish(whole, sign * limb_count);
    mpfr_set_z_2exp(number, whole, (1L - count) * bits, MPFR_RNDN);
    mpz_clear(whole);
}

void fixed_to_point(const FixedMath *math, Point *point, const Fixed *z) {
    part_to_mpfr(math, point->re, z->digits.re, z->count);
    part_to_mpfr(math, point->im, z->digits.im, z->count);
}
