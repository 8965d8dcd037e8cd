#include "solve/steps/find/jacobian.h"

#include "solve/steps/derivative.h"

enum { POINTS = 5, FIRST_BITS = 128 };

static Point *point_at(Jacobian *jacobian, int index) {
    return (Point *[POINTS]){&jacobian->columns[0], &jacobian->columns[1], &jacobian->z, &jacobian->multiplier,
                             &jacobian->spare}[index];
}

void jacobian_restart(Jacobian *jacobian, long bits) {
    for (int i = 0; i < POINTS; i++) {
        Point *point = point_at(jacobian, i);
        point_set_bits(point, bits);
        mpfr_set_zero(point->re, 1);
        mpfr_set_zero(point->im, 1);
    }
}

static void turn_first_column(Jacobian *jacobian) {
    mpfr_neg(jacobian->columns[1].re, jacobian->columns[0].im, MPFR_RNDN);
    mpfr_set(jacobian->columns[1].im, jacobian->columns[0].re, MPFR_RNDN);
}

void jacobian_init(Jacobian *jacobian, WideComplex slope) {
    for (int i = 0; i < POINTS; i++) point_init(point_at(jacobian, i));
    jacobian_restart(jacobian, FIRST_BITS);
    point_add(&jacobian->columns[0], slope);
    turn_first_column(jacobian);
}

void jacobian_clear(Jacobian *jacobian) {
    for (int i = 0; i < POINTS; i++) point_clear(point_at(jacobian, i));
}

static void subtract(Point *to, const Point *a, const Point *b) {
    mpfr_sub(to->re, a->re, b->re, MPFR_RNDN);
    mpfr_sub(to->im, a->im, b->im, MPFR_RNDN);
}

void jacobian_from_secant(Jacobian *jacobian, long bits, const Point *c0, const Point *z0, const Point *c1,
                          const Point *z1) {
    Point *rise = &jacobian->z, *run = &jacobian->spare, *slope = &jacobian->columns[0];
    mpfr_ptr norm = jacobian->multiplier.re;
    jacobian_restart(jacobian, bits);
    subtract(rise, z1, z0);
    subtract(run, c1, c0);
    mpfr_fmma(norm, run->re, run->re, run->im, run->im, MPFR_RNDN);
    mpfr_neg(run->im, run->im, MPFR_RNDN);
    precise_multiply(slope, rise, run);
    mpfr_div(slope->re, slope->re, norm, MPFR_RNDN);
    mpfr_div(slope->im, slope->im, norm, MPFR_RNDN);
    turn_first_column(jacobian);
}

static void multiply_by(Jacobian *jacobian, Point *product, const Point *factor) {
    precise_multiply(&jacobian->spare, product, factor);
    point_swap(&jacobian->spare, product);
}

void jacobian_step(Jacobian *jacobian, FormulaStep step, const Stepper *stepper) {
    WideComplex z = wide_complex(stepper->re, stepper->im), power = step_power(step, z);
    stepper_get(stepper, &jacobian->z);
    precise_fold(&jacobian->z, step.before, z.re, z.im);
    mpfr_mul_ui(jacobian->multiplier.re, jacobian->z.re, step.power, MPFR_RNDN);
    mpfr_mul_ui(jacobian->multiplier.im, jacobian->z.im, step.power, MPFR_RNDN);
    for (int reached = 2; reached < step.power; reached++) multiply_by(jacobian, &jacobian->multiplier, &jacobian->z);
    for (int i = 0; i < 2; i++) {
        Point *column = &jacobian->columns[i];
        precise_fold(column, step.before, z.re, z.im);
        multiply_by(jacobian, column, &jacobian->multiplier);
        precise_fold(column, step.after, power.re, power.im);
        mpfr_add_ui(i ? column->im : column->re, i ? column->im : column->re, 1, MPFR_RNDN);
    }
}

// By Cramer's rule.
bool jacobian_correct(Jacobian *jacobian, const Point *z, Point *c, Wide *length) {
    Point *a = &jacobian->columns[0], *b = &jacobian->columns[1], *move = &jacobian->spare;
    mpfr_ptr determinant = jacobian->multiplier.re;
    mpfr_fmms(determinant, a->re, b->im, a->im, b->re, MPFR_RNDN);
    if (!mpfr_regular_p(determinant)) return false;
    mpfr_fmms(move->re, z->re, b->im, z->im, b->re, MPFR_RNDN);
    mpfr_fmms(move->im, a->re, z->im, a->im, z->re, MPFR_RNDN);
    mpfr_div(move->re, move->re, determinant, MPFR_RNDN);
    mpfr_div(move->im, move->im, determinant, MPFR_RNDN);
    subtract(c, c, move);
    *length = wide_complex_abs(precise_rounded(move));
    return true;
}
