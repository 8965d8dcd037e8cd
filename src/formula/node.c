#include "formula/node.h"

#include <float.h>

// Tests and floor pass over the last bits, so that 0.1 + 0.2 == 0.3.
enum { IGNORED_BITS = 16 };

// What is below 2 to the minus this is 0. MPC takes time by the gap between the sizes of two parts, so there must be a
// floor.
static long least_size(mpc_srcptr value) {
    return DBL_MAX_EXP + 4 * mpc_get_prec(value);
}

// Returns whether the part is as it was.
static bool confine(mpfr_ptr part, long least) {
    bool vanishes = mpfr_regular_p(part) && mpfr_get_exp(part) < -least;
    bool overflows = mpfr_regular_p(part) && mpfr_get_exp(part) > DBL_MAX_EXP;
    if (vanishes || mpfr_zero_p(part)) mpfr_set_zero(part, 1);
    if (overflows) mpfr_set_inf(part, mpfr_sgn(part));
    return !vanishes && !overflows;
}

typedef int MpcFunction(mpc_ptr, mpc_srcptr, mpc_rnd_t);

// For a function that grows exponentially with one part: beyond a point the result is out of range anyway.
static int apply_exponential(MpcFunction *function, mpc_ptr result, mpc_srcptr a, mpfr_ptr growing) {
    mpc_set(result, a, MPC_RNDNN);
    if (mpfr_cmpabs_ui(growing, least_size(result)) > 0)
        mpfr_set_si(growing, mpfr_sgn(growing) * least_size(result), MPFR_RNDN);
    return function(result, result, MPC_RNDNN);
}

static int raise_logarithm(mpc_ptr result, mpc_srcptr logarithm, mpc_srcptr exponent) {
    if (mpfr_inf_p(mpc_realref(logarithm)) && mpfr_sgn(mpc_realref(logarithm)) < 0) {
        mpc_set_ui(result, 0, MPC_RNDNN);
        return mpc_pow(result, result, exponent, MPC_RNDNN);
    }
    int rounded = mpc_mul(result, logarithm, exponent, MPC_RNDNN);
    return rounded | apply_exponential(mpc_exp, result, result, mpc_realref(result));
}

static void init_shortened(mpfr_ptr shortened, mpfr_srcptr number) {
    mpfr_init2(shortened, mpfr_get_prec(number) - IGNORED_BITS);
    mpfr_set(shortened, number, MPFR_RNDN);
}

static void floor_of(mpfr_ptr result, mpfr_srcptr number) {
    mpfr_t shortened;
    init_shortened(shortened, number);
    mpfr_floor(result, shortened);
    mpfr_clear(shortened);
}

static bool compare(int (*holds)(mpfr_srcptr, mpfr_srcptr), mpc_srcptr a, mpc_srcptr b) {
    mpfr_t left, right;
    init_shortened(left, mpc_realref(a));
    init_shortened(right, mpc_realref(b));
    bool held = holds(left, right);
    mpfr_clears(left, right, (mpfr_ptr)NULL);
    return held;
}

// Returns MPC's account of the rounding, which is 0 for none.
static int apply(const Node *node, mpc_ptr result, mpc_srcptr a, mpc_srcptr b, mpc_srcptr c) {
    mpfr_ptr re = mpc_realref(result), im = mpc_imagref(result);
    mpfr_set_zero(im, 1);
    switch (node->kind) {
    case NODE_NUMBER: return mpfr_strtofr(re, node->digits, NULL, 10, MPFR_RNDN);
    case NODE_PI: return mpfr_const_pi(re, MPFR_RNDN);
    case NODE_I: return mpc_set_ui_ui(result, 0, 1, MPC_RNDNN);
    case NODE_NEGATE: return mpc_neg(result, a, MPC_RNDNN);
    case NODE_CONJ: return mpc_conj(result, a, MPC_RNDNN);
    case NODE_RE: return mpc_real(re, a, MPFR_RNDN);
    case NODE_IM: return mpc_imag(re, a, MPFR_RNDN);
    case NODE_ABS: return mpc_abs(re, a, MPFR_RNDN);
    case NODE_NORM: return mpc_norm(re, a, MPFR_RNDN);
    case NODE_ARG: return mpc_arg(re, a, MPFR_RNDN);
    case NODE_FLOOR: return floor_of(re, mpc_realref(a)), floor_of(im, mpc_imagref(a)), 0;
    case NODE_SQRT: return mpc_sqrt(result, a, MPC_RNDNN);
    case NODE_EXP: return apply_exponential(mpc_exp, result, a, re);
    case NODE_LOG: return mpc_log(result, a, MPC_RNDNN);
    case NODE_SIN: return apply_exponential(mpc_sin, result, a, im);
    case NODE_COS: return apply_exponential(mpc_cos, result, a, im);
    case NODE_TAN: return apply_exponential(mpc_tan, result, a, im);
    case NODE_ASIN: return mpc_asin(result, a, MPC_RNDNN);
    case NODE_ACOS: return mpc_acos(result, a, MPC_RNDNN);
    case NODE_ATANH: return mpc_atanh(result, a, MPC_RNDNN);
    case NODE_NOT: return mpfr_set_ui(re, !value_is_true(a), MPFR_RNDN);
    case NODE_ADD: return mpc_add(result, a, b, MPC_RNDNN);
    case NODE_SUBTRACT: return mpc_sub(result, a, b, MPC_RNDNN);
    case NODE_MULTIPLY: return a == b ? mpc_sqr(result, a, MPC_RNDNN) : mpc_mul(result, a, b, MPC_RNDNN);
    case NODE_DIVIDE:
        if (!value_is_zero(b) && value_is_finite(b)) return mpc_div(result, a, b, MPC_RNDNN);
        break;
    case NODE_RAISE: return raise_logarithm(result, a, b);
    case NODE_LESS: return mpfr_set_ui(re, compare(mpfr_less_p, a, b), MPFR_RNDN);
    case NODE_AT_MOST: return mpfr_set_ui(re, compare(mpfr_lessequal_p, a, b), MPFR_RNDN);
    case NODE_EQUAL: return mpfr_set_ui(re, compare(mpfr_equal_p, a, b), MPFR_RNDN);
    case NODE_AND: return mpfr_set_ui(re, value_is_true(a) && value_is_true(b), MPFR_RNDN);
    case NODE_OR: return mpfr_set_ui(re, value_is_true(a) || value_is_true(b), MPFR_RNDN);
    case NODE_IF: return mpc_set(result, value_is_true(a) ? b : c, MPC_RNDNN);
    default: break;
    }
    mpc_set_nan(result);
    return 1;
}

bool node_evaluate(const Node *node, mpc_ptr result, mpc_srcptr a, mpc_srcptr b, mpc_srcptr c) {
    bool exact = apply(node, result, a, b, c) == 0;
    exact &= confine(mpc_realref(result), least_size(result));
    exact &= confine(mpc_imagref(result), least_size(result));
    return exact;
}
