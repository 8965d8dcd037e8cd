#include "deep/jacobian.h"

#include "deep/derivative.h"
#include "deep/precise.h"

static void zero_point(Point *point, long bits) {
    point_init(point);
    point_refine(point, bits);
}

void jacobian_init(Jacobian *jacobian, Formula formula, long bits) {
    jacobian->formula = formula;
    jacobian->phase = 0;
    zero_point(&jacobian->columns[0], bits);
    zero_point(&jacobian->columns[1], bits);
    zero_point(&jacobian->multiplier, bits);
    zero_point(&jacobian->spare, bits);
}

void jacobian_clear(Jacobian *jacobian) {
    point_clear(&jacobian->columns[0]);
    point_clear(&jacobian->columns[1]);
    point_clear(&jacobian->multiplier);
    point_clear(&jacobian->spare);
}

static void multiply_by(Jacobian *jacobian, Point *product, const Point *factor) {
    precise_multiply(&jacobian->spare, product, factor);
    point_swap(&jacobian->spare, product);
}

void jacobian_step(Jacobian *jacobian, const Point *z) {
    FormulaStep step = jacobian->formula.steps[jacobian->phase];
    jacobian->phase = phase_after(&jacobian->formula, jacobian->phase);
    WideComplex rounded = precise_rounded(z), power = step_power(step, rounded);
    // With u the fold at z, u(z)^(p-1) u(v) = u(1)^p z^(p-1) v, or the same with z and v conjugated.
    Conformal before = fold_derivative(step.before, rounded.re, rounded.im);
    mpfr_mul_si(jacobian->multiplier.re, z->re, step.power, MPFR_RNDN);
    mpfr_mul_si(jacobian->multiplier.im, z->im, step.power, MPFR_RNDN);
    for (int reached = 2; reached < step.power; reached++) multiply_by(jacobian, &jacobian->multiplier, z);
    WideComplex unit = wide_complex_power(before.factor, step.power);
    unsigned turn = unit.re != 0 ? (unit.re < 0 ? FOLD_NEG_X | FOLD_NEG_Y : 0)
                                 : FOLD_SWAP | (unit.im > 0 ? FOLD_NEG_X : FOLD_NEG_Y);
    // Without a fold the second column is i times the first.
    for (int i = 0; i < (formula_folds(&jacobian->formula) ? 2 : 1); i++) {
        Point *column = &jacobian->columns[i];
        multiply_by(jacobian, column, &jacobian->multiplier);
        precise_fold(column, fold_then(before.mirrors ? FOLD_NEG_Y : 0, turn), 0, 0);
        precise_fold(column, step.after, power.re, power.im);
        mpfr_add_ui(i ? column->im : column->re, i ? column->im : column->re, 1, MPFR_RNDN);
    }
}

// By Cramer's rule.
bool jacobian_correct(Jacobian *jacobian, const Point *z, Point *c, Wide *length) {
    Point *a = &jacobian->columns[0], *b = &jacobian->columns[1], *move = &jacobian->spare;
    mpfr_ptr determinant = jacobian->multiplier.re;
    if (!formula_folds(&jacobian->formula)) {
        mpfr_neg(b->re, a->im, MPFR_RNDN);
        mpfr_set(b->im, a->re, MPFR_RNDN);
    }
    mpfr_fmms(determinant, a->re, b->im, a->im, b->re, MPFR_RNDN);
    if (!mpfr_regular_p(determinant)) return false;
    mpfr_fmms(move->re, z->re, b->im, z->im, b->re, MPFR_RNDN);
    mpfr_fmms(move->im, a->re, z->im, a->im, z->re, MPFR_RNDN);
    mpfr_div(move->re, move->re, determinant, MPFR_RNDN);
    mpfr_div(move->im, move->im, determinant, MPFR_RNDN);
    mpfr_sub(c->re, c->re, move->re, MPFR_RNDN);
    mpfr_sub(c->im, c->im, move->im, MPFR_RNDN);
    *length = wide_complex_abs(precise_rounded(move));
    return true;
}
