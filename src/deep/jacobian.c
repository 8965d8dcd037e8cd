#include "deep/jacobian.h"

#include "deep/derivative.h"
#include "deep/precise.h"

static void zero_point(Point *point, long bits) {
    point_init(point);
    point_refine(point, bits);
}

void jacobian_init(Jacobian *jacobian, Formula formula, long bits) {
    jacobian->formula = formula;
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
    Formula formula = jacobian->formula;
    Fold fold = fold_of(formula, mpfr_sgn(z->re), mpfr_sgn(z->im));
    // The step is z -> sign^p z^p, or the conjugate of that.
    long factor = fold.sign < 0 && formula.power % 2 ? -formula.power : formula.power;
    mpfr_mul_si(jacobian->multiplier.re, z->re, factor, MPFR_RNDN);
    mpfr_mul_si(jacobian->multiplier.im, z->im, factor, MPFR_RNDN);
    for (int power = 2; power < formula.power; power++) multiply_by(jacobian, &jacobian->multiplier, z);
    // Without a fold the second column is i times the first.
    for (int i = 0; i < (formula.kind == FORMULA_MANDELBROT ? 1 : 2); i++) {
        Point *column = &jacobian->columns[i];
        multiply_by(jacobian, column, &jacobian->multiplier);
        if (fold.mirrors) mpfr_neg(column->im, column->im, MPFR_RNDN);
        mpfr_add_ui(i ? column->im : column->re, i ? column->im : column->re, 1, MPFR_RNDN);
    }
}

// By Cramer's rule.
bool jacobian_correct(Jacobian *jacobian, const Point *z, Point *c, Wide *length) {
    Point *a = &jacobian->columns[0], *b = &jacobian->columns[1], *move = &jacobian->spare;
    mpfr_ptr determinant = jacobian->multiplier.re;
    if (jacobian->formula.kind == FORMULA_MANDELBROT) {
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
