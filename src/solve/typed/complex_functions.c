#include "solve/typed/complex_functions.h"

#include <float.h>

static Value sum(Listing *listing, Value a, Value b) {
    return emit_binary(listing, DO_ADD, a, b);
}

static Value difference(Listing *listing, Value a, Value b) {
    return emit_binary(listing, DO_SUBTRACT, a, b);
}

static Value product(Listing *listing, Value a, Value b) {
    return emit_binary(listing, DO_MULTIPLY, a, b);
}

static Value quotient(Listing *listing, Value a, Value b) {
    return emit_binary(listing, DO_DIVIDE, a, b);
}

static Value scaled(Listing *listing, Value a, double factor) {
    return product(listing, a, emit_constant(listing, factor));
}

// A value that is not a number stays so.
static Value at_least(Listing *listing, Value a, double least) {
    Value bound = emit_constant(listing, least);
    return emit(listing, DO_SELECT, emit_binary(listing, DO_LESS, a, bound), bound, a);
}

static Value with_sign_of(Listing *listing, Value size, Value sign) {
    return emit(listing, DO_SELECT, emit_binary(listing, DO_LESS, sign, VALUE_ZERO),
                emit_unary(listing, DO_NEGATE, size), size);
}

// log(1 + x), with what rounding took from 1 + x put back.
static Value log_of_one_plus(Listing *listing, Value x) {
    Value rounded = sum(listing, x, VALUE_ONE), lost = difference(listing, x, difference(listing, rounded, VALUE_ONE));
    return sum(listing, emit_unary(listing, DO_LOG, rounded), quotient(listing, lost, rounded));
}

static Value real_asinh(Listing *listing, Value x) {
    Value size = emit_unary(listing, DO_ABS, x), root = emit_binary(listing, DO_HYPOT, size, VALUE_ONE);
    Value root_less_one = product(listing, size, quotient(listing, size, sum(listing, root, VALUE_ONE)));
    return with_sign_of(listing, log_of_one_plus(listing, sum(listing, root_less_one, size)), x);
}

Waves emit_waves(Listing *listing, ValuePair z) {
    ValuePair circular = emit_pair(listing, DO_SIN_COS, z.re);
    return (Waves){circular, emit_pair(listing, DO_SINH_COSH, z.im)};
}

ValuePair emit_sin(Listing *listing, Waves waves) {
    return (ValuePair){product(listing, waves.circular.re, waves.hyperbolic.im),
                       product(listing, waves.circular.im, waves.hyperbolic.re)};
}

ValuePair emit_cos(Listing *listing, Waves waves) {
    return (ValuePair){product(listing, waves.circular.im, waves.hyperbolic.im),
                       emit_unary(listing, DO_NEGATE, product(listing, waves.circular.re, waves.hyperbolic.re))};
}

// (sin x cos x + i sinh y cosh y) / (cos^2 x + sinh^2 y). Far from the real axis it is i or -i, long before that
// overflows.
ValuePair emit_tan(Listing *listing, ValuePair z) {
    const double farthest = 300;
    if (z.im != VALUE_ZERO)
        z.im =
            scaled(listing, at_least(listing, scaled(listing, at_least(listing, z.im, -farthest), -1), -farthest), -1);
    Waves waves = emit_waves(listing, z);
    Value inverse = quotient(listing, VALUE_ONE, emit_binary(listing, DO_NORM, waves.circular.im, waves.hyperbolic.re));
    return (ValuePair){product(listing, product(listing, waves.circular.re, waves.circular.im), inverse),
                       product(listing, product(listing, waves.hyperbolic.re, waves.hyperbolic.im), inverse)};
}

ValuePair emit_sqrt(Listing *listing, ValuePair z) {
    if (z.im == VALUE_ZERO && value_is_size(listing, z.re))
        return (ValuePair){.re = emit_unary(listing, DO_SQRT, z.re)};
    Value modulus = emit_binary(listing, DO_HYPOT, z.re, z.im);
    Value larger =
        emit_unary(listing, DO_SQRT, scaled(listing, sum(listing, modulus, emit_unary(listing, DO_ABS, z.re)), 0.5));
    Value smaller = quotient(listing, scaled(listing, z.im, 0.5), at_least(listing, larger, DBL_MIN));
    Value left = emit_binary(listing, DO_LESS, z.re, VALUE_ZERO);
    return (ValuePair){emit(listing, DO_SELECT, left, emit_unary(listing, DO_ABS, smaller), larger),
                       emit(listing, DO_SELECT, left, with_sign_of(listing, larger, z.im), smaller)};
}

ValuePair emit_exp(Listing *listing, ValuePair z) {
    Value size = z.re == VALUE_ZERO ? VALUE_ONE : emit_unary(listing, DO_EXP, z.re);
    ValuePair waves = emit_pair(listing, DO_SIN_COS, z.im);
    return (ValuePair){product(listing, size, waves.im), product(listing, size, waves.re)};
}

ValuePair emit_log(Listing *listing, ValuePair z) {
    return (ValuePair){emit_unary(listing, DO_LOG, emit_binary(listing, DO_HYPOT, z.re, z.im)),
                       emit_binary(listing, DO_ATAN2, z.im, z.re)};
}

ValuePair emit_raise(Listing *listing, ValuePair logarithm, ValuePair exponent) {
    bool is_real_constant = listing->lines[exponent.re].kind == LINE_CONSTANT && exponent.im == VALUE_ZERO;
    if (!is_real_constant) logarithm.re = at_least(listing, logarithm.re, -1e200);
    return emit_exp(listing, emit_complex_multiply(listing, logarithm, exponent));
}

// Kahan's forms of asin and acos are made of the conjugate of sqrt(1 - z), and of sqrt(1 + z).
typedef struct {
    ValuePair below, above;
} Roots;

static Roots roots_about_one(Listing *listing, ValuePair z) {
    ValuePair below = emit_sqrt(listing, (ValuePair){difference(listing, VALUE_ONE, z.re), z.im});
    return (Roots){below, emit_sqrt(listing, (ValuePair){sum(listing, VALUE_ONE, z.re), z.im})};
}

static Value asin_imaginary_part(Listing *listing, Roots roots) {
    return real_asinh(listing, emit(listing, DO_MULTIPLY_ADD, roots.below.re, roots.above.im,
                                    product(listing, roots.below.im, roots.above.re)));
}

ValuePair emit_asin(Listing *listing, ValuePair z) {
    Roots roots = roots_about_one(listing, z);
    Value adjacent = emit(listing, DO_MULTIPLY_ADD, roots.below.re, roots.above.re,
                          product(listing, roots.below.im, roots.above.im));
    return (ValuePair){emit_binary(listing, DO_ATAN2, z.re, adjacent), asin_imaginary_part(listing, roots)};
}

ValuePair emit_acos(Listing *listing, ValuePair z) {
    Roots roots = roots_about_one(listing, z);
    return (ValuePair){scaled(listing, emit_binary(listing, DO_ATAN2, roots.below.re, roots.above.re), 2),
                       emit_unary(listing, DO_NEGATE, asin_imaginary_part(listing, roots))};
}

ValuePair emit_atanh(Listing *listing, ValuePair z) {
    Value x = emit_unary(listing, DO_ABS, z.re), to_one = difference(listing, VALUE_ONE, x);
    Value excess = quotient(listing, scaled(listing, x, 4), emit_binary(listing, DO_NORM, to_one, z.im));
    Value adjacent =
        difference(listing, product(listing, to_one, sum(listing, VALUE_ONE, x)), product(listing, z.im, z.im));
    return (ValuePair){with_sign_of(listing, scaled(listing, log_of_one_plus(listing, excess), 0.25), z.re),
                       scaled(listing, emit_binary(listing, DO_ATAN2, scaled(listing, z.im, 2), adjacent), 0.5)};
}
