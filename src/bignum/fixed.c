#include "bignum/fixed.h"

#include "bignum/precise.h"
#include "platform/memory.h"

// Zeros before and after each part. Their number also keeps the parts from meeting in the same sets of the cache.
enum { GAP = 24 };

// The longest digits for which so many columns are exact, or come through a transform with room to spare.
static const struct {
    int digit_bits, most_digits;
} formats[] = {{24, 56}, {23, 128}, {22, 1536}, {21, 1 << 14}, {20, 1 << 17}, {19, FFT_MOST_DIGITS}};

// The first digit is the whole part, and the last lacks the carry from the columns that are left out. That carry is
// under half as many units of the digit before it as there are digits, of which there are under bits / 8.
static int count_for(int digit_bits, long bits) {
    int spoiled = (int)binary_exponent((double)bits) - 4;
    int digits = (int)DIVIDE_UP((uint32_t)(bits + MAX(spoiled, 3)), (uint32_t)digit_bits) + 2;
    return digits > MOST_LONG_DIGITS ? fft_count(digits) : DIVIDE_UP(digits, DIGIT_COUNT_STEP) * DIGIT_COUNT_STEP;
}

// 0 if no format holds so many bits.
static int digit_bits_for(long bits) {
    for (int i = 0; i < COUNT_OF(formats); i++) {
        int digit_bits = formats[i].digit_bits, most = formats[i].most_digits;
        if (bits / digit_bits < most && count_for(digit_bits, bits) <= most) return digit_bits;
    }
    return 0;
}

int fixed_count(const FixedMath *math, long bits) {
    return MIN(count_for(math->digit_bits, bits), math->most_digits);
}

int fixed_digits_for(long bits) {
    int digit_bits = digit_bits_for(bits);
    return digit_bits ? count_for(digit_bits, bits) : 0;
}

static Fixed take_number(double **room, size_t part_room) {
    Fixed number = {{*room, *room + part_room}, 0};
    *room += 2 * part_room;
    return number;
}

bool fixed_math_init(FixedMath *math, const Kernels *kernels, int threads, long most_bits, Fixed *numbers,
                     int number_count) {
    *math = (FixedMath){.kernels = kernels->digits,
                        .digit_bits = digit_bits_for(most_bits),
                        .fft = {.kernels = kernels->fft, .threads = threads}};
    if (!math->digit_bits) return false;
    math->most_digits = count_for(math->digit_bits, most_bits);
    math->base = power_of_two(math->digit_bits);
    size_t part_room = (size_t)math->most_digits + GAP, parts = 2 * ((size_t)number_count + 1 + COUNT_OF(math->spare));
    size_t size = (GAP + parts * part_room) * sizeof(double);
    math->memory = large_alloc(size);
    if (!math->memory) return false;
    memset(math->memory, 0, size);
    double *room = math->memory + GAP;
    math->zero = take_number(&room, part_room);
    for (int i = 0; i < COUNT_OF(math->spare); i++) math->spare[i] = take_number(&room, part_room);
    for (int i = 0; i < number_count; i++) numbers[i] = take_number(&room, part_room);
    return true;
}

void fixed_math_clear(FixedMath *math) {
    fft_squarer_clear(&math->fft);
    large_free(math->memory);
}

void fixed_sum(const FixedMath *math, Fixed *to, const Fixed *z, double re_factor, double im_factor,
               const Fixed *addend, int count) {
    math->kernels->sum(&(DigitJob){to->digits, z->digits, addend->digits, count, math->base}, re_factor, im_factor);
    fixed_set_count(to, count);
}

// For the rare digits, such as a short pattern repeated, whose transform rounds too much.
static void square_in_mpfr(const FixedMath *math, const DigitJob *job) {
    Point z, square;
    mpfr_inits2((job->count + 2L) * math->digit_bits, z.re, z.im, square.re, square.im, (mpfr_ptr)NULL);
    fixed_to_point(math, &z, &(Fixed){job->from, job->count});
    precise_multiply(&square, &z, &z);
    fixed_to_point(math, &z, &(Fixed){job->addend, job->count});
    mpfr_add(square.re, square.re, z.re, MPFR_RNDN);
    mpfr_add(square.im, square.im, z.im, MPFR_RNDN);
    fixed_from_point(math, &(Fixed){job->to, job->count}, &square, job->count);
    point_clear(&z);
    point_clear(&square);
}

void fixed_square(FixedMath *math, Fixed *to, const Fixed *z, const Fixed *addend, int count) {
    DigitJob job = {to->digits, z->digits, addend->digits, count, math->base};
    if (count <= MOST_LONG_DIGITS)
        math->kernels->square(&job);
    else if (!fft_square(&math->fft, &job))
        square_in_mpfr(math, &job);
    fixed_set_count(to, count);
}

void fixed_iterate(FixedMath *math, Fixed *z, const Fixed *c, int count, int64_t steps) {
    DigitJob job = {z->digits, z->digits, c->digits, count, math->base};
    if (steps) fixed_square(math, z, z, c, count);
    for (; steps > 1 && count <= MOST_LONG_DIGITS; steps--) math->kernels->square(&job);
    for (; steps > 1; steps--) fixed_square(math, z, z, c, count);
}

// As ((a + b) / 2)^2 - ((a - b) / 2)^2. To halve is to multiply by half the base, one digit further on.
// The whole part of either square may wrap round, which their difference undoes.
void fixed_multiply(FixedMath *math, Fixed *to, const Fixed *a, const Fixed *b, int count) {
    Fixed *mean = &math->spare[0], *gap = &math->spare[1];
    fixed_sum(math, gap, a, 1, 1, b, count);
    const Fixed shifted = {{gap->digits.re - 1, gap->digits.im - 1}, count};
    fixed_sum(math, mean, &shifted, math->base / 2, math->base / 2, &math->zero, count);
    fixed_sum(math, gap, b, -1, -1, mean, count);
    fixed_square(math, gap, gap, &math->zero, count);
    fixed_sum(math, gap, gap, -1, -1, &math->zero, count);
    fixed_square(math, to, mean, gap, count);
}
