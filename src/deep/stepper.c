#include "deep/stepper.h"

// MPFR's precision moves in whole limbs, and not for every small change.
enum { LIMB_BITS = 64 };
enum { Z, C };

// Whether z^2 is under half of FIXED_LARGEST, which leaves as much for c.
static bool suits_digits(Wide re, Wide im) {
    enum { LARGEST_SIZE = 7 };
    return MAX(re.exponent, im.exponent) <= LARGEST_SIZE;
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
    stepper->has_digits =
        formula_is_classic(&request->formula) && suits_digits(wide_from_mpfr(c->re), wide_from_mpfr(c->im)) &&
        fixed_math_init(math, request->kernels, most_bits, stepper->numbers, COUNT_OF(stepper->numbers));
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

void stepper_set(Stepper *stepper, const Point *z) {
    point_copy(&stepper->precise.z, z);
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

static void step_in_digits(Stepper *stepper, long bits) {
    FixedMath *math = &stepper->math;
    Fixed *z = &stepper->numbers[Z];
    int count = fixed_count(math, bits);
    if (!stepper->in_digits) fixed_from_point(math, z, &stepper->precise.z, count);
    stepper->in_digits = true;
    fixed_square(math, z, z, &stepper->numbers[C], count);
    stepper->re = fixed_rounded(math, z->digits.re, count);
    stepper->im = fixed_rounded(math, z->digits.im, count);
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
    if (stepper->has_digits && suits_digits(stepper->re, stepper->im))
        step_in_digits(stepper, bits);
    else
        step_in_mpfr(stepper, bits);
}

Wide stepper_excess(Stepper *stepper, double radius) {
    if (stepper->in_digits) copy_digits(stepper);
    return precise_excess(&stepper->precise.z, radius);
}

double stepper_nanoseconds(long bits) {
    return fixed_nanoseconds(bits);
}
