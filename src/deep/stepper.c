#include "deep/stepper.h"

// MPFR's precision moves in whole limbs, and not for every small change.
enum { LIMB_BITS = 64 };

static int digits_for(long bits) {
    return (int)DIVIDE_UP(DIVIDE_UP(bits, DIGIT_BITS) + DIGITS_LOST + 1, DIGIT_COUNT_STEP) * DIGIT_COUNT_STEP;
}

static void digits_from_mpfr(double *digits, int count, mpfr_srcptr number) {
    mpfr_t rest;
    mpfr_init2(rest, mpfr_get_prec(number) + DIGIT_BITS);
    mpfr_set(rest, number, MPFR_RNDN);
    for (int i = 0; i < count; i++) {
        long digit = mpfr_get_si(rest, MPFR_RNDN);
        digits[i] = (double)digit;
        mpfr_sub_si(rest, rest, digit, MPFR_RNDN);
        mpfr_mul_2ui(rest, rest, DIGIT_BITS, MPFR_RNDN);
    }
    mpfr_clear(rest);
}

static void digits_to_mpfr(mpfr_ptr number, const double *digits, int count) {
    mpfr_set_prec(number, (count + 1L) * DIGIT_BITS);
    mpfr_set_zero(number, 1);
    for (int i = count - 1; i >= 0; i--) {
        mpfr_div_2ui(number, number, DIGIT_BITS, MPFR_RNDN);
        mpfr_add_si(number, number, (long)digits[i], MPFR_RNDN);
    }
}

// Leading digits may cancel, so they are summed from the top, where that is exact, until the rest cannot matter.
static Wide digits_rounded(const double *digits, int count) {
    const double base = 1 << DIGIT_BITS;
    double sum = ((digits[0] * base + digits[1]) * base + digits[2]) * base + digits[3];
    int last = 3;
    while (fabs(sum) < 0x1p56 && last + 1 < count) sum = sum * base + digits[++last];
    return wide_scaled(sum, -(int64_t)last * DIGIT_BITS);
}

static bool within_digits(const Point *point) {
    return wide_less(wide_complex_abs(precise_rounded(point)), wide_from(DIGITS_LARGEST_Z));
}

static void round_precise(Stepper *stepper) {
    stepper->re = wide_from_mpfr(stepper->precise.z.re);
    stepper->im = wide_from_mpfr(stepper->precise.z.im);
}

void stepper_init(Stepper *stepper, const OrbitRequest *request, long most_bits) {
    *stepper = (Stepper){.bits = most_bits};
    precise_init(&stepper->precise, request->formula, request->start, request->c, most_bits + 2L * LIMB_BITS);
    round_precise(stepper);
    if (!formula_is_classic(request->formula) || most_bits > (long)DIGIT_BITS * (MOST_DIGITS - 2 * DIGIT_COUNT_STEP) ||
        ORBIT_OVERRUN * request->radius > DIGITS_LARGEST_Z || !within_digits(request->start) ||
        !within_digits(request->c))
        return;
    DigitOrbit *digits = &stepper->digits;
    stepper->digit_step = request->kernels->digit_step;
    digits->count = digits_for(most_bits);
    digits_from_mpfr(digits->x, digits->count, request->start->re);
    digits_from_mpfr(digits->y, digits->count, request->start->im);
    digits_from_mpfr(digits->cx, digits->count, request->c->re);
    digits_from_mpfr(digits->cy, digits->count, request->c->im);
}

void stepper_clear(Stepper *stepper) {
    precise_clear(&stepper->precise);
}

void stepper_step(Stepper *stepper, long bits) {
    if (stepper->digit_step) {
        DigitOrbit *digits = &stepper->digits;
        stepper->digit_step(digits, digits_for(bits));
        stepper->re = digits_rounded(digits->x, digits->count);
        stepper->im = digits_rounded(digits->y, digits->count);
        return;
    }
    if (bits > stepper->bits || bits < stepper->bits - 2L * LIMB_BITS) {
        stepper->bits = DIVIDE_UP(bits, LIMB_BITS) * LIMB_BITS;
        precise_set_bits(&stepper->precise, stepper->bits);
    }
    precise_step(&stepper->precise);
    round_precise(stepper);
}

Wide stepper_excess(Stepper *stepper, double radius) {
    Point *z = &stepper->precise.z;
    if (stepper->digit_step) {
        digits_to_mpfr(z->re, stepper->digits.x, stepper->digits.count);
        digits_to_mpfr(z->im, stepper->digits.y, stepper->digits.count);
    }
    return precise_excess(z, radius);
}
