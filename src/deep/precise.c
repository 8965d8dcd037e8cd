#include "deep/precise.h"

static void point_set_bits(Point *point, long bits) {
    mpfr_set_prec(point->re, bits);
    mpfr_set_prec(point->im, bits);
}

void precise_init(Precise *orbit, Formula formula, const Point *z, const Point *c, long bits) {
    orbit->formula = formula;
    point_init(&orbit->z);
    point_init(&orbit->c);
    point_init(&orbit->power);
    point_init(&orbit->spare);
    point_copy(&orbit->z, z);
    point_copy(&orbit->c, c);
    precise_set_bits(orbit, bits);
}

void precise_clear(Precise *orbit) {
    point_clear(&orbit->z);
    point_clear(&orbit->c);
    point_clear(&orbit->power);
    point_clear(&orbit->spare);
}

void precise_set_bits(Precise *orbit, long bits) {
    mpfr_prec_round(orbit->z.re, bits, MPFR_RNDN);
    mpfr_prec_round(orbit->z.im, bits, MPFR_RNDN);
    point_set_bits(&orbit->power, bits);
    point_set_bits(&orbit->spare, bits);
}

void precise_multiply(Point *to, const Point *a, const Point *b) {
    mpfr_fmms(to->re, a->re, b->re, a->im, b->im, MPFR_RNDN);
    mpfr_fmma(to->im, a->re, b->im, a->im, b->re, MPFR_RNDN);
}

// Two multiplications: (x + y)(x - y) and 2xy.
static void square(Point *to, const Point *z) {
    mpfr_add(to->re, z->re, z->im, MPFR_RNDN);
    mpfr_sub(to->im, z->re, z->im, MPFR_RNDN);
    mpfr_mul(to->re, to->re, to->im, MPFR_RNDN);
    mpfr_mul(to->im, z->re, z->im, MPFR_RNDN);
    mpfr_mul_2ui(to->im, to->im, 1, MPFR_RNDN);
}

void precise_step(Precise *orbit) {
    Point *z = &orbit->z, *power = &orbit->power, *spare = &orbit->spare;
    if (orbit->formula.kind == FORMULA_BURNING_SHIP) {
        mpfr_abs(z->re, z->re, MPFR_RNDN);
        mpfr_abs(z->im, z->im, MPFR_RNDN);
    } else if (orbit->formula.kind == FORMULA_TRICORN) {
        mpfr_neg(z->im, z->im, MPFR_RNDN);
    }
    square(power, z);
    for (int reached = 2; reached < orbit->formula.power;) {
        bool doubles = 2 * reached <= orbit->formula.power;
        if (doubles)
            square(spare, power);
        else
            precise_multiply(spare, power, z);
        reached += doubles ? reached : 1;
        point_swap(power, spare);
    }
    mpfr_add(z->re, power->re, orbit->c.re, MPFR_RNDN);
    mpfr_add(z->im, power->im, orbit->c.im, MPFR_RNDN);
}

WideComplex precise_rounded(const Point *z) {
    return wide_complex(wide_from_mpfr(z->re), wide_from_mpfr(z->im));
}

Wide precise_excess(const Point *z, double radius) {
    mpfr_t terms[3], sum;
    mpfr_init2(sum, 64);
    mpfr_init2(terms[0], 2 * mpfr_get_prec(z->re));
    mpfr_init2(terms[1], 2 * mpfr_get_prec(z->im));
    mpfr_init2(terms[2], 128);
    mpfr_sqr(terms[0], z->re, MPFR_RNDN);
    mpfr_sqr(terms[1], z->im, MPFR_RNDN);
    mpfr_set_d(terms[2], radius, MPFR_RNDN);
    mpfr_mul_d(terms[2], terms[2], -radius, MPFR_RNDN);
    mpfr_sum(sum, (mpfr_ptr[]){terms[0], terms[1], terms[2]}, 3, MPFR_RNDN);
    Wide excess = wide_from_mpfr(sum);
    mpfr_clears(terms[0], terms[1], terms[2], sum, (mpfr_ptr)NULL);
    return excess;
}
