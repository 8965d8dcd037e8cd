#include "solve/steps/orbit/stepper.h"

#include "solve/steps/derivative.h"

// MPFR's precision moves in whole limbs, and not for every small change.
enum { LIMB_BITS = 64 };
enum { Z, C, POWER };

// Whether z^power is so small that fixed point holds the sum of two such.
static bool suits_digits(Wide re, Wide im, int power) {
    return (2 * MAX(re.exponent, im.exponent) + 1) * power <= 2 * (FIXED_WHOLE_BITS - 1);
}

static void round_precise(Stepper *stepper) {
    stepper->re = wide_from_mpfr(stepper->precise.z.re);
    stepper->im = wide_from_mpfr(stepper->precise.z.im);
}

void stepper_init(Stepper *stepper, const OrbitRequest *request, long most_bits) {
    *stepper = (Stepper){0};
    const Point *c = request->c;
    FixedMath *math = &stepper->math;
    precise_init(&stepper->precise, request->formula, request->start, c, most_bits + 2L * LIMB_BITS);
    stepper->has_digits = suits_digits(wide_from_mpfr(c->re), wide_from_mpfr(c->im), 1) &&
                          fixed_math_init(math, request->kernels, request->threads, most_bits, stepper->numbers,
                                          COUNT_OF(stepper->numbers));
    if (stepper->has_digits) fixed_from_point(math, &stepper->numbers[C], c, math->most_digits);
    round_precise(stepper);
}

void stepper_clear(Stepper *stepper) {
    precise_clear(&stepper->precise);
    fixed_math_clear(&stepper->math);
}

void stepper_get(const Stepper *stepper, Point *z) {
    if (stepper->in_digits) {
        fixed_to_point(&stepper->math, z, &stepper->numbers[Z]);
        return;
    }
    mpfr_set(z->re, stepper->precise.z.re, MPFR_RNDN);
    mpfr_set(z->im, stepper->precise.z.im, MPFR_RNDN);
}

void stepper_set(Stepper *stepper, const Point *z, int phase) {
    point_copy(&stepper->precise.z, z);
    stepper->precise.phase = phase;
    stepper->in_digits = false;
    stepper->bits = 0;
    round_precise(stepper);
}

// Gives `precise` all the digits of Z.
static void copy_digits(Stepper *stepper) {
    stepper->bits = (long)stepper->numbers[Z].count * stepper->math.digit_bits;
    precise_set_bits(&stepper->precise, stepper->bits);
    stepper_get(stepper, &stepper->precise.z);
}

// to = fold(z) + addend, which spoils z unless that is `to`.
static void fold_and_add(const FixedMath *math, Fixed *to, Fixed *z, unsigned fold, const Fixed *addend, int count) {
    double x = fold & FOLD_ABS_X ? fixed_rounded(math, z->digits.re, count).mantissa : 0;
    double y = fold & FOLD_ABS_Y ? fixed_rounded(math, z->digits.im, count).mantissa : 0;
    WideComplex signs = fold_at(fold, x, y, (WideComplex){1, 1, 0});
    if (fold & FOLD_SWAP) z->digits = (Digits){z->digits.im, z->digits.re};
    fixed_sum(math, to, z, signs.re, signs.im, addend, count);
}

// By the binary digits of the power, from the second highest.
static void raise_to(FixedMath *math, Fixed *to, const Fixed *z, int power, int count) {
    const Fixed *reached = z;
    for (int bit = (int)binary_exponent(power) - 2; bit >= 0; bit--, reached = to) {
        fixed_square(math, to, reached, &math->zero, count);
        if (power >> bit & 1) fixed_multiply(math, to, to, z, count);
    }
}

static void step_in_digits(Stepper *stepper, FormulaStep step, long bits) {
    FixedMath *math = &stepper->math;
    Fixed *z = &stepper->numbers[Z], *c = &stepper->numbers[C], *power = &stepper->numbers[POWER];
    int count = fixed_count(math, bits);
    if (!stepper->in_digits) fixed_from_point(math, z, &stepper->precise.z, count);
    stepper->in_digits = true;
    if (step.before) fold_and_add(math, z, z, step.before, &math->zero, count);
    if (step.power == 2 && !step.after) {
        fixed_square(math, z, z, c, count);
    } else {
        raise_to(math, power, z, step.power, count);
        fold_and_add(math, z, power, step.after, c, count);
    }
    stepper->precise.phase = phase_after(&stepper->precise.formula, stepper->precise.phase);
    stepper_round(stepper);
}

static void step_in_mpfr(Stepper *stepper, long bits) {
    if (stepper->in_digits) copy_digits(stepper);
    stepper->in_digits = false;
    if (bits > stepper->bits || bits < stepper->bits - 2L * LIMB_BITS) {
        stepper->bits = DIVIDE_UP(bits, LIMB_BITS) * LIMB_BITS;
        precise_set_bits(&stepper->precise, stepper->bits);
    }
    precise_step(&stepper->precise);
    round_precise(stepper);
}

void stepper_step(Stepper *stepper, long bits) {
    FormulaStep step = stepper->precise.formula.steps[stepper->precise.phase];
    if (stepper->has_digits && suits_digits(stepper->re, stepper->im, step.power))
        step_in_digits(stepper, step, bits);
    else
        step_in_mpfr(stepper, bits);
}

void stepper_run(Stepper *stepper, int64_t steps, long bits) {
    bool classic = formula_is_classic(&stepper->precise.formula);
    for (; steps > 0 && !(classic && stepper->in_digits); steps--) stepper_step(stepper, bits);
    if (steps)
        fixed_iterate(&stepper->math, &stepper->numbers[Z], &stepper->numbers[C], fixed_count(&stepper->math, bits),
                      steps);
}

void stepper_round(Stepper *stepper) {
    const Fixed *z = &stepper->numbers[Z];
    if (!stepper->in_digits) return;
    stepper->re = fixed_rounded(&stepper->math, z->digits.re, z->count);
    stepper->im = fixed_rounded(&stepper->math, z->digits.im, z->count);
}

Wide stepper_excess(Stepper *stepper, double radius) {
    if (stepper->in_digits) copy_digits(stepper);
    return precise_excess(&stepper->precise.z, radius);
}
