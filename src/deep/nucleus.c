#include "deep/nucleus.h"

#include "deep/derivative.h"
#include "deep/precise.h"

enum {
    MOST_NEWTON_STEPS = 64,
    MOST_RANGES = 16,
    CONVERGED_BITS = 56, // below the size
    GUARD_BITS = 128,
};

// Derivatives of z by c and by the z of step 1, as far as doubles' digits tell them.
typedef struct {
    WideComplex by_re, by_im, by_z;
    WideComplex by_c_c, by_c_z; // for z^2 + c only
} Derivatives;

static WideComplex doubled_sum(WideComplex a, WideComplex b, WideComplex c, WideComplex d) {
    WideComplex sum = wide_complex_add(wide_complex_mul(a, b), wide_complex_mul(c, d));
    return (WideComplex){sum.re, sum.im, sum.exponent + 1};
}

static void step_derivatives(Formula formula, WideComplex z, Derivatives *d) {
    *d = (Derivatives){wide_complex_add(change_after_step(formula, z, d->by_re), WIDE_COMPLEX_ONE),
                       wide_complex_add(change_after_step(formula, z, d->by_im), WIDE_COMPLEX_I),
                       change_after_step(formula, z, d->by_z), doubled_sum(z, d->by_c_c, d->by_re, d->by_re),
                       doubled_sum(z, d->by_c_z, d->by_re, d->by_z)};
}

// The square root of the area by which c is magnified.
static double log2_magnification(const Derivatives *d) {
    Wide area =
        wide_sub(wide_mul(wide_re(d->by_re), wide_im(d->by_im)), wide_mul(wide_im(d->by_re), wide_re(d->by_im)));
    return wide_log2(area) / 2;
}

// The second-order term of the component's shape is near 0 for a cardioid and near 1 for a disc.
static bool is_disc(const Derivatives *d) {
    WideComplex over_c = wide_complex_inverse(d->by_re), over_z = wide_complex_inverse(d->by_z);
    WideComplex half_c_c = {d->by_c_c.re, d->by_c_c.im, d->by_c_c.exponent - 1};
    WideComplex sum = wide_complex_add(wide_complex_mul(half_c_c, over_c), wide_complex_mul(d->by_c_z, over_z));
    return wide_to_double(wide_re(wide_complex_mul(sum, wide_complex_mul(over_c, over_z)))) < -0.5;
}

static Nucleus describe(Formula formula, int64_t period, const Derivatives *d) {
    double log2_size = -log2_magnification(d) - wide_log2(wide_complex_abs(d->by_z)) / (formula.power - 1);
    return (Nucleus){period, wide_exp2(log2_size), formula_is_classic(formula) && is_disc(d)};
}

// An orbit with the two columns of its Jacobian in full, which Newton's method needs to double its digits.
typedef struct {
    Precise orbit;
    Point columns[2], multiplier, spare;
    int column_count; // the second follows from the first unless the formula folds
} Newton;

static void swap_points(Point *a, Point *b) {
    mpfr_swap(a->re, b->re);
    mpfr_swap(a->im, b->im);
}

static void fold_point(Point *point, WideComplex signs) {
    if (signs.re < 0) mpfr_neg(point->re, point->re, MPFR_RNDN);
    if (signs.im < 0) mpfr_neg(point->im, point->im, MPFR_RNDN);
}

static void step_columns(Newton *newton) {
    Formula formula = newton->orbit.formula;
    const Point *z = &newton->orbit.z;
    WideComplex signs = fold_at(formula, (WideComplex){mpfr_sgn(z->re), mpfr_sgn(z->im), 0}, (WideComplex){1, 1, 0});
    mpfr_mul_si(newton->multiplier.re, z->re, formula.power, MPFR_RNDN);
    mpfr_mul_si(newton->multiplier.im, z->im, formula.power, MPFR_RNDN);
    for (int power = 2; power < formula.power; power++) {
        precise_multiply(&newton->spare, &newton->multiplier, z);
        swap_points(&newton->spare, &newton->multiplier);
    }
    // A fold of both factors is the same fold of their product, but for the sign that the even factors bring.
    if (signs.re * signs.im < 0) mpfr_neg(newton->multiplier.im, newton->multiplier.im, MPFR_RNDN);
    if (signs.re < 0 && formula.power % 2 == 0) fold_point(&newton->multiplier, (WideComplex){-1, -1, 0});
    for (int i = 0; i < newton->column_count; i++) {
        Point *column = &newton->columns[i];
        fold_point(column, signs);
        precise_multiply(&newton->spare, &newton->multiplier, column);
        swap_points(&newton->spare, column);
        mpfr_add_ui(i ? column->im : column->re, i ? column->im : column->re, 1, MPFR_RNDN);
    }
}

static void zero_point(Point *point, long bits) {
    point_init(point);
    point_refine(point, bits);
}

static void newton_init(Newton *newton, Formula formula, const Point *c, long bits) {
    zero_point(&newton->columns[0], bits);
    zero_point(&newton->columns[1], bits);
    zero_point(&newton->multiplier, bits);
    zero_point(&newton->spare, bits);
    precise_init(&newton->orbit, formula, &newton->spare, c, bits);
    newton->column_count = formula.kind == FORMULA_MANDELBROT ? 1 : 2;
}

static void newton_clear(Newton *newton) {
    precise_clear(&newton->orbit);
    point_clear(&newton->columns[0]);
    point_clear(&newton->columns[1]);
    point_clear(&newton->multiplier);
    point_clear(&newton->spare);
}

// Solves columns * move = z by Cramer's rule, takes the move from c and returns its length. False if it is singular.
static bool correct(Newton *newton, Point *c, Wide *length) {
    Point *a = &newton->columns[0], *b = &newton->columns[1], *z = &newton->orbit.z, *move = &newton->spare;
    mpfr_ptr determinant = newton->multiplier.re;
    if (newton->column_count == 1) {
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

// Whether c is, to within a sliver of the size, the nucleus for the steps so far.
static bool already_periodic(Formula formula, WideComplex z, const Derivatives *d) {
    int64_t w_size = z.exponent + d->by_z.exponent / (formula.power - 1);
    return w_size < -CONVERGED_BITS / 2;
}

// Runs the orbit for the period, or for a divisor of it that turns out to be the true one.
static bool run_period(Newton *newton, Nucleus *nucleus, const Task *task) {
    enum { ESCAPED_SIZE = 16 };
    Formula formula = newton->orbit.formula;
    Derivatives d = {WIDE_COMPLEX_ONE, WIDE_COMPLEX_I, WIDE_COMPLEX_ONE, WIDE_COMPLEX_ZERO, WIDE_COMPLEX_ZERO};
    for (int64_t step = 1; !task_cancelled(task); step++) {
        step_columns(newton);
        precise_step(&newton->orbit);
        WideComplex z = precise_rounded(&newton->orbit.z);
        if (step == nucleus->period || (nucleus->period % step == 0 && already_periodic(formula, z, &d))) {
            *nucleus = describe(formula, step, &d);
            return true;
        }
        if (z.exponent > ESCAPED_SIZE || z.exponent == WIDE_ZERO_EXPONENT) break;
        step_derivatives(formula, z, &d);
    }
    return false;
}

NucleusResult nucleus_refine(Formula formula, int64_t period, Wide range, Point *c, Nucleus *nucleus, Task *task) {
    long bits = GUARD_BITS - MIN(range.exponent, 0), most_bits = bits * 4 * formula.power;
    *nucleus = (Nucleus){.period = period};
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
        Newton newton;
        Wide move = range;
        point_refine(c, bits);
        newton_init(&newton, formula, c, bits);
        bool moved = run_period(&newton, nucleus, task) && correct(&newton, c, &move);
        newton_clear(&newton);
        if (task_cancelled(task)) return NUCLEUS_CANCELLED;
        if (!moved || wide_less(wide_times(range, MOST_RANGES), move)) break;
        int64_t goal = nucleus->size.exponent - CONVERGED_BITS;
        if (move.exponent < goal && bits >= -goal + CONVERGED_BITS) return NUCLEUS_FOUND;
        // The next step doubles the digits that are right below the range.
        long right = MIN(range.exponent - move.exponent, most_bits);
        task_report(task, "nucleus", CLAMP((double)right / (double)MAX(range.exponent - goal, 1), 0, 1));
        bits = CLAMP(GUARD_BITS + MIN(-goal, 4 * right - range.exponent), bits, most_bits);
    }
    return NUCLEUS_LOST;
}
