#include "solve/steps/orbit/jump.h"

#include <stdlib.h>

#include "bignum/precise.h"
#include "solve/steps/cost.h"

// Cover the rounding of all terms together.
enum { SPARE_BITS = 16, LEAST_BITS = 64 };

// The significant bits of u G(u) that lie above the last binary place.
static long significant_bits(const JumpPlan *plan, int64_t u_size, long bits) {
    return (long)MAX(bits + plan->gain_size + u_size + SPARE_BITS, LEAST_BITS);
}

static long bits_a_term(const JumpPlan *plan, int64_t u_size) {
    return (long)CLAMP(-(plan->bend_size + u_size), 1, INT32_MAX / 2);
}

int jump_terms_needed(const JumpPlan *plan, int64_t u_size, long bits) {
    long terms = DIVIDE_UP(significant_bits(plan, u_size, bits), bits_a_term(plan, u_size));
    return MAX((int)terms, 1);
}

double jump_nanoseconds(const JumpPlan *plan, int64_t u_size, long bits) {
    long typical = significant_bits(plan, u_size, bits) * 3 / 5;
    return JUMP_START_NANOSECONDS + (double)bits + jump_terms_needed(plan, u_size, bits) * product_nanoseconds(typical);
}

double jump_build_nanoseconds(const JumpPlan *plan) {
    enum { PRODUCTS_A_ROOT = 200 };
    double terms = jump_terms_needed(plan, plan->radius_size, plan->bits);
    return (terms * terms + PRODUCTS_A_ROOT) *
           product_nanoseconds(significant_bits(plan, plan->radius_size, plan->bits));
}

static Point *points_create(int count, long bits) {
    Point *points = calloc((size_t)count, sizeof *points);
    for (int i = 0; points && i < count; i++) {
        point_init(&points[i]);
        point_set_bits(&points[i], bits);
    }
    return points;
}

static void points_destroy(Point *points, int count) {
    for (int i = 0; points && i < count; i++) point_clear(&points[i]);
    free(points);
}

void jump_clear(Jump *jump) {
    points_destroy(jump->terms, jump->term_count + 1);
    *jump = (Jump){0};
}

static void scale(Point *to, const Point *from, int64_t size, bool conjugate) {
    mpfr_mul_2si(to->re, from->re, (long)size, MPFR_RNDN);
    mpfr_mul_2si(to->im, from->im, (long)size, MPFR_RNDN);
    if (conjugate) mpfr_neg(to->im, to->im, MPFR_RNDN);
}

// sum += a b, where only the spare's precision is kept of the products.
static void add_product(Point *to, const Point *addend, const Point *a, const Point *b, Point *spare) {
    mpfr_mul(spare->re, a->re, b->re, MPFR_RNDN);
    mpfr_mul(spare->im, a->im, b->im, MPFR_RNDN);
    mpfr_sub(spare->re, spare->re, spare->im, MPFR_RNDN);
    mpfr_add(to->re, addend->re, spare->re, MPFR_RNDN);
    mpfr_mul(spare->re, a->re, b->im, MPFR_RNDN);
    mpfr_mul(spare->im, a->im, b->re, MPFR_RNDN);
    mpfr_add(spare->re, spare->re, spare->im, MPFR_RNDN);
    mpfr_add(to->im, addend->im, spare->re, MPFR_RNDN);
}

static void fill_roots_of_unity(Point *roots, int count) {
    mpfr_set_ui(roots[0].re, 1, MPFR_RNDN);
    mpfr_set_zero(roots[0].im, 1);
    if (count == 1) return;
    mpfr_const_pi(roots[1].re, MPFR_RNDN);
    mpfr_mul_2ui(roots[1].re, roots[1].re, 1, MPFR_RNDN);
    mpfr_div_ui(roots[1].re, roots[1].re, (unsigned long)count, MPFR_RNDN);
    mpfr_sin_cos(roots[1].im, roots[1].re, roots[1].re, MPFR_RNDN);
    for (int i = 2; i < count; i++) precise_multiply(&roots[i], &roots[i - 1], &roots[1]);
}

// The discrete Fourier transform of the samples' moves, a sample at a time. Term k goes with the power k + 1.
static bool interpolate(Jump *jump, const Point *roots, Point *work, JumpSampler *sample, void *context) {
    Point *u = &work[0], *move = &work[1], *spare = &work[2], *end = &jump->terms[jump->term_count];
    int count = jump->term_count;
    mpfr_set_zero(u->re, 1);
    mpfr_set_zero(u->im, 1);
    if (!sample(context, u, end)) return false;
    for (int k = 0; k < count; k++) scale(&jump->terms[k], u, 0, false);
    for (int m = 0; m < count; m++) {
        scale(u, &roots[m], jump->plan.radius_size, jump->plan.mirrors);
        if (!sample(context, u, move)) return false;
        mpfr_sub(move->re, move->re, end->re, MPFR_RNDN);
        mpfr_sub(move->im, move->im, end->im, MPFR_RNDN);
        mpfr_div_ui(move->re, move->re, (unsigned long)count, MPFR_RNDN);
        mpfr_div_ui(move->im, move->im, (unsigned long)count, MPFR_RNDN);
        for (int k = 0; k < count; k++)
            add_product(&jump->terms[k], &jump->terms[k], move, &roots[(count - m) * (k + 1) % count], spare);
    }
    return true;
}

bool jump_build(Jump *jump, const JumpPlan *plan, JumpSampler *sample, void *context) {
    enum { WORK_POINTS = 3 };
    int count = jump_terms_needed(plan, plan->radius_size, plan->bits);
    long significant = significant_bits(plan, plan->radius_size, plan->bits), whole = plan->bits + LEAST_BITS;
    *jump = (Jump){*plan, count, points_create(count + 1, significant)};
    Point *roots = points_create(count, significant), *work = points_create(WORK_POINTS, significant);
    bool built = jump->terms && roots && work;
    if (built) {
        point_set_bits(&jump->terms[count], whole);
        point_set_bits(&work[1], whole);
        fill_roots_of_unity(roots, count);
        built = interpolate(jump, roots, work, sample, context);
    }
    points_destroy(roots, count);
    points_destroy(work, WORK_POINTS);
    if (!built) jump_clear(jump);
    return built;
}

void jump_scratch_init(JumpScratch *scratch, long most_bits) {
    Point *points[] = {&scratch->sum, &scratch->u, &scratch->spare};
    for (int i = 0; i < COUNT_OF(points); i++) {
        point_init(points[i]);
        point_set_bits(points[i], most_bits);
    }
}

void jump_scratch_clear(JumpScratch *scratch) {
    point_clear(&scratch->sum);
    point_clear(&scratch->u);
    point_clear(&scratch->spare);
}

// By Horner's rule, in which a late term needs few digits.
void jump_take(const Jump *jump, Point *u, long bits, JumpScratch *scratch) {
    const JumpPlan *plan = &jump->plan;
    int64_t u_size = MIN(precise_rounded(u).exponent + 1, plan->radius_size);
    long significant = significant_bits(plan, u_size, bits), each = bits_a_term(plan, u_size);
    int count = MIN(jump_terms_needed(plan, u_size, bits), jump->term_count);
    Point *sum = &scratch->sum, *x = &scratch->u;
    point_set_bits(x, significant);
    scale(x, u, -plan->radius_size, plan->mirrors);
    point_set_bits(sum, MAX(significant - (count - 1) * each, LEAST_BITS));
    scale(sum, &jump->terms[count - 1], 0, false);
    for (int k = count - 2; k >= -1; k--) {
        point_set_bits(&scratch->spare, mpfr_get_prec(sum->re));
        point_set_bits(u, k < 0 ? bits + LEAST_BITS : significant - k * each);
        add_product(u, &jump->terms[k < 0 ? jump->term_count : k], sum, x, &scratch->spare);
        if (k >= 0) point_swap(u, sum);
    }
}
