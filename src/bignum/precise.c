#include "bignum/precise.h"

void precise_init(Precise *orbit, Formula formula, const Point *z, const Point *c, long bits) {
    orbit->formula = formula;
    orbit->phase = 0;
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

void precise_fold(Point *v, unsigned fold, double x, double y) {
    if (fold & FOLD_ABS_X && signbit(x)) mpfr_neg(v->re, v->re, MPFR_RNDN);
    if (fold & FOLD_ABS_Y && signbit(y)) mpfr_neg(v->im, v->im, MPFR_RNDN);
    if (fold & FOLD_SWAP) mpfr_swap(v->re, v->im);
    if (fold & FOLD_NEG_X) mpfr_neg(v->re, v->re, MPFR_RNDN);
    if (fold & FOLD_NEG_Y) mpfr_neg(v->im, v->im, MPFR_RNDN);
}

static void fold_itself(Point *z, unsigned fold) {
    if (fold) precise_fold(z, fold, mpfr_sgn(z->re), mpfr_sgn(z->im));
}

// Leaves before(z)^p in orbit->power, and z folded.
static void fold_and_raise(Precise *orbit, FormulaStep step) {
    Point *z = &orbit->z, *power = &orbit->power, *spare = &orbit->spare;
    fold_itself(z, step.before);
    square(power, z);
    for (int reached = 2; reached < step.power;) {
        bool doubles = 2 * reached <= step.power;
        if (doubles)
            square(spare, power);
        else
            precise_multiply(spare, power, z);
        reached += doubles ? reached : 1;
        point_swap(power, spare);
    }
}

void precise_step(Precise *orbit) {
    FormulaStep step = orbit->formula.steps[orbit->phase];
    orbit->phase = phase_after(&orbit->formula, orbit->phase);
    fold_and_raise(orbit, step);
    fold_itself(&orbit->power, step.after);
    mpfr_add(orbit->z.re, orbit->power.re, orbit->c.re, MPFR_RNDN);
    mpfr_add(orbit->z.im, orbit->power.im, orbit->c.im, MPFR_RNDN);
}

WideParts precise_power(FormulaStep step, const Point *z) {
    Precise orbit;
    precise_init(&orbit, (Formula){0}, z, z, MAX(mpfr_get_prec(z->re), mpfr_get_prec(z->im)));
    fold_and_raise(&orbit, step);
    WideParts power = {wide_from_mpfr(orbit.power.re), wide_from_mpfr(orbit.power.im)};
    precise_clear(&orbit);
    return power;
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
