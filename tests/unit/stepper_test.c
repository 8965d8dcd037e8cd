// Fixed point and its transforms, against plain MPFR with more digits.
#include "solve/steps/orbit/stepper.h"
#include "support/testing.h"

enum { MORE_BITS = 128 };

static void point_with_bits(Point *point, long bits) {
    mpfr_inits2(bits + MORE_BITS, point->re, point->im, (mpfr_ptr)NULL);
}

// Each part is between -1 and 1.
static void random_point(Point *point, long bits, unsigned long seed) {
    gmp_randstate_t random;
    gmp_randinit_lc_2exp_size(random, 128);
    gmp_randseed_ui(random, seed);
    point_with_bits(point, bits);
    for (int i = 0; i < 2; i++) {
        mpfr_ptr part = i ? point->im : point->re;
        mpfr_urandomb(part, random);
        mpfr_mul_si(part, part, gmp_urandomb_ui(random, 1) ? 1 : -1, MPFR_RNDN);
    }
    gmp_randclear(random);
}

static void assert_right_to(const Point *got, const Point *expected, long bits) {
    int64_t size = point_difference(got, expected).exponent;
    if (size > -bits) fail_msg("right to %ld places, not %ld", (long)-size, bits);
}

// a b, or the square of a if b is the same point.
static void check_product(const Kernels *kernels, const Point *a, const Point *b, long bits) {
    FixedMath math;
    Fixed numbers[2];
    Point got, expected;
    point_with_bits(&got, bits);
    point_with_bits(&expected, bits);
    assert_true(fixed_math_init(&math, kernels, 1, bits, numbers, 2));
    int count = fixed_count(&math, bits);
    fixed_from_point(&math, &numbers[0], a, count);
    fixed_from_point(&math, &numbers[1], b, count);
    if (a == b)
        fixed_square(&math, &numbers[0], &numbers[0], &math.zero, count);
    else
        fixed_multiply(&math, &numbers[0], &numbers[0], &numbers[1], count);
    fixed_to_point(&math, &got, &numbers[0]);
    precise_multiply(&expected, a, b);
    assert_right_to(&got, &expected, bits);
    fixed_math_clear(&math);
    point_clear(&got);
    point_clear(&expected);
}

static void products_are_right_at_every_size(void **state) {
    (void)state;
    for (long bits = 20; bits < 400000; bits += 1 + bits / 7) {
        Point a, b;
        random_point(&a, bits, (unsigned long)bits);
        random_point(&b, bits, (unsigned long)bits + 1);
        for (Isa isa = bits < 30000 ? ISA_SCALAR : isa_best(); isa < ISA_KINDS; isa++) {
            if (!isa_available(isa)) continue;
            check_product(kernels_for(isa), &a, &a, bits);
            check_product(kernels_for(isa), &a, &b, bits);
        }
        point_clear(&a);
        point_clear(&b);
    }
}

// The most bits for each length of digit, as in docs/mathematics.md.
static const struct {
    int digit_bits;
    long bits;
} fullest[] = {{24, 1289}, {23, 2890}, {22, 33736}, {21, 344007}, {20, 2621382}};

static bool transform_takes(const Point *z, int format) {
    FixedMath math;
    Fixed number;
    assert_true(fixed_math_init(&math, kernels_for(isa_best()), 1, fullest[format].bits, &number, 1));
    assert_int_equal(math.digit_bits, fullest[format].digit_bits);
    fixed_from_point(&math, &number, z, math.most_digits);
    bool taken =
        fft_square(&math.fft, &(DigitJob){number.digits, number.digits, math.zero.digits, number.count, math.base});
    fixed_math_clear(&math);
    return taken;
}

static void ordinary_digits_come_through_the_transform(void **state) {
    (void)state;
    for (int format = 1; format < COUNT_OF(fullest); format++) {
        Point z;
        random_point(&z, fullest[format].bits, 1);
        assert_true(transform_takes(&z, format));
        point_clear(&z);
    }
}

// Every digit at its largest gives the largest columns, which long multiplication holds and a transform does not.
static void the_longest_digits_are_squared_rightly(void **state) {
    (void)state;
    for (int i = 0; i < (COUNT_OF(fullest) - 1) * 3; i++) {
        int format = i / 3;
        long bits = fullest[format].bits, base = 1L << fullest[format].digit_bits;
        Point z;
        point_with_bits(&z, bits);
        mpfr_set_si(z.re, base / 2 - 1, MPFR_RNDN);
        mpfr_div_si(z.re, z.re, base - 1, MPFR_RNDN);
        mpfr_mul_si(z.im, z.re, i % 3 - 1, MPFR_RNDN);
        if (format > 0) assert_false(transform_takes(&z, format));
        check_product(kernels_for(isa_best()), &z, &z, bits);
        point_clear(&z);
    }
}

// Each step is held to one of MPFR's from the same Z, while the precision falls and rises.
static void check_steps(Formula formula, const Point *start, const Point *c, long most_bits, int steps) {
    Stepper stepper;
    Precise plain;
    Point z;
    point_with_bits(&z, most_bits);
    stepper_init(&stepper,
                 &(OrbitRequest){.formula = formula, .start = start, .c = c, .kernels = kernels_for(isa_best())},
                 most_bits);
    precise_init(&plain, formula, start, c, most_bits + MORE_BITS);
    for (int step = 0; step < steps && MAX(stepper.re.exponent, stepper.im.exponent) < 40; step++) {
        long bits = MAX(most_bits >> step % 4, 96);
        if (step % 5 == 4) stepper_set(&stepper, &plain.z, plain.phase);
        stepper_get(&stepper, &plain.z);
        int64_t z_size = MAX(stepper.re.exponent, stepper.im.exponent);
        int64_t lost = PRECISE_LOST_BITS + MAX(z_size, 0) * formula.steps[plain.phase].power;
        stepper_step(&stepper, bits);
        precise_step(&plain);
        stepper_get(&stepper, &z);
        assert_right_to(&z, &plain.z, bits - lost);
        Wide gaps[] = {wide_sub(stepper.re, wide_from_mpfr(z.re)), wide_sub(stepper.im, wide_from_mpfr(z.im))};
        assert_true(gaps[0].exponent <= stepper.re.exponent - 51 || gaps[0].mantissa == 0);
        assert_true(gaps[1].exponent <= stepper.im.exponent - 51 || gaps[1].mantissa == 0);
    }
    stepper_clear(&stepper);
    precise_clear(&plain);
    point_clear(&z);
}

static const Formula classic = {1, {{.power = 2}}, 2};

static void orbits_are_right_until_they_have_escaped(void **state) {
    (void)state;
    Random random = {1};
    for (long bits = 100; bits < 60000; bits = bits * 9 / 8) {
        Point start, c;
        random_point(&start, bits, (unsigned long)bits);
        random_point(&c, bits, (unsigned long)bits + 1);
        check_steps(classic, &start, &c, bits, 24);
        for (int i = 0; i < 4; i++) check_steps(random_formula(&random), &start, &c, bits, 12);
        point_clear(&start);
        point_clear(&c);
    }
}

// Beside -1 the orbit comes as near to 0 as c is to the nucleus.
static void a_dip_keeps_its_leading_digits(void **state) {
    (void)state;
    for (long depth = 10; depth < 9000; depth = depth * 4 / 3) {
        Point zero, c;
        point_init(&zero);
        random_point(&c, 10000, (unsigned long)depth);
        mpfr_div_2si(c.re, c.re, depth, MPFR_RNDN);
        mpfr_div_2si(c.im, c.im, depth / 2, MPFR_RNDN);
        mpfr_sub_ui(c.re, c.re, 1, MPFR_RNDN);
        check_steps(classic, &zero, &c, 10000, 9);
        point_clear(&zero);
        point_clear(&c);
    }
}

static void threads_change_no_digit(void **state) {
    (void)state;
    enum { BITS = 200000, STEPS = 6 };
    Point c, results[2];
    random_point(&c, BITS, 1);
    mpfr_div_ui(c.re, c.re, 8, MPFR_RNDN);
    mpfr_div_ui(c.im, c.im, 8, MPFR_RNDN);
    for (int threads = 1; threads <= MOST_TEAM_THREADS + 1; threads++) {
        Stepper stepper;
        Point *z = &results[threads > 1];
        OrbitRequest request = {
            .formula = classic, .start = &c, .c = &c, .kernels = kernels_for(isa_best()), .threads = threads};
        stepper_init(&stepper, &request, BITS);
        for (int step = 0; step < STEPS; step++) {
            stepper.math.fft.sharing = (Sharing){.shared = true};
            stepper_step(&stepper, BITS - step * BITS / 16);
        }
        assert_int_equal(stepper.math.fft.team != NULL, threads > 1);
        point_with_bits(z, BITS);
        stepper_get(&stepper, z);
        stepper_clear(&stepper);
        assert_true(point_equal(z, &results[0]));
        if (threads > 1) point_clear(z);
    }
    point_clear(&results[0]);
    point_clear(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_are_right_at_every_size),
        cmocka_unit_test(ordinary_digits_come_through_the_transform),
        cmocka_unit_test(the_longest_digits_are_squared_rightly),
        cmocka_unit_test(orbits_are_right_until_they_have_escaped),
        cmocka_unit_test(a_dip_keeps_its_leading_digits),
        cmocka_unit_test(threads_change_no_digit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
