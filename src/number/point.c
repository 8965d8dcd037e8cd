#include "number/point.h"

#include <float.h>
#include <stdlib.h>

// Bits beyond those of the decimal digits, which make decimal -> binary -> decimal exact.
enum { SPARE_BITS = 8, LEAST_BITS = 64, MOST_EXPONENT_DIGITS = 8 };
static const double bits_per_digit = 3.321928094887363;

void point_init(Point *point) {
    mpfr_inits2(LEAST_BITS, point->re, point->im, (mpfr_ptr)NULL);
    mpfr_set_zero(point->re, 1);
    mpfr_set_zero(point->im, 1);
}

void point_clear(Point *point) {
    mpfr_clears(point->re, point->im, (mpfr_ptr)NULL);
}

static void copy_number(mpfr_ptr to, mpfr_srcptr from) {
    mpfr_set_prec(to, mpfr_get_prec(from));
    mpfr_set(to, from, MPFR_RNDN);
}

void point_copy(Point *to, const Point *from) {
    if (to == from) return;
    copy_number(to->re, from->re);
    copy_number(to->im, from->im);
}

void point_swap(Point *a, Point *b) {
    mpfr_swap(a->re, b->re);
    mpfr_swap(a->im, b->im);
}

bool point_equal(const Point *a, const Point *b) {
    return mpfr_equal_p(a->re, b->re) && mpfr_equal_p(a->im, b->im);
}

static void refine_number(mpfr_ptr number, long bits) {
    long whole_bits = mpfr_regular_p(number) ? MAX(mpfr_get_exp(number), 2) : 2;
    long precision = DIVIDE_UP(bits + whole_bits + SPARE_BITS, LEAST_BITS) * LEAST_BITS;
    if (precision <= mpfr_get_prec(number)) return;
    char *text = decimal_write(number, 0);
    mpfr_prec_round(number, precision, MPFR_RNDN);
    if (text) mpfr_set_str(number, text, 10, MPFR_RNDN);
    free(text);
}

void point_refine(Point *point, long bits) {
    refine_number(point->re, bits);
    refine_number(point->im, bits);
}

void point_set_bits(Point *point, long bits) {
    mpfr_set_prec(point->re, bits);
    mpfr_set_prec(point->im, bits);
}

void point_add(Point *point, WideComplex offset) {
    mpfr_t part;
    mpfr_init2(part, LEAST_BITS);
    wide_to_mpfr(part, wide_re(offset));
    mpfr_add(point->re, point->re, part, MPFR_RNDN);
    wide_to_mpfr(part, wide_im(offset));
    mpfr_add(point->im, point->im, part, MPFR_RNDN);
    mpfr_clear(part);
}

WideParts point_difference_parts(const Point *a, const Point *b) {
    Point difference;
    point_init(&difference);
    mpfr_sub(difference.re, a->re, b->re, MPFR_RNDN);
    mpfr_sub(difference.im, a->im, b->im, MPFR_RNDN);
    WideParts result = {wide_from_mpfr(difference.re), wide_from_mpfr(difference.im)};
    point_clear(&difference);
    return result;
}

WideComplex point_difference(const Point *a, const Point *b) {
    return parts_joined(point_difference_parts(a, b));
}

static const char *skip_sign(const char *text) {
    return text + (*text == '-' || *text == '+');
}

// How many digits stand before the exponent; 0 unless the text is a plain decimal within MPFR's range.
static size_t count_digits(const char *text) {
    static const char digits[] = "0123456789";
    text = skip_sign(text);
    size_t whole = strspn(text, digits);
    text += whole;
    size_t fraction = *text == '.' ? strspn(++text, digits) : 0;
    text += fraction;
    if (*text == 'e' || *text == 'E') {
        text = skip_sign(text + 1);
        size_t length = strspn(text, digits);
        if (length == 0 || length - strspn(text, "0") > MOST_EXPONENT_DIGITS) return 0;
        text += length;
    }
    return *text ? 0 : whole + fraction;
}

bool decimal_read(mpfr_ptr number, const char *text) {
    size_t digits = count_digits(text);
    if (!digits) return false;
    mpfr_set_prec(number, MAX(LEAST_BITS, (long)ceil((double)digits * bits_per_digit) + SPARE_BITS));
    mpfr_set_str(number, text, 10, MPFR_RNDN);
    return true;
}

// Lays out 0.DIGITS * 10^exponent, with an exponent only where plain notation would need many zeros.
static char *place_point(const char *sign, const char *digits, long exponent) {
    static const char zeros[] = "000000";
    int length = (int)strlen(digits), padding = COUNT_OF(zeros) - 1, whole = (int)exponent, written;
    char *text = NULL;
    if (exponent <= -padding || exponent >= length + padding)
        written = asprintf(&text, "%s%c%s%se%ld", sign, *digits, length > 1 ? "." : "", digits + 1, exponent - 1);
    else if (whole <= 0)
        written = asprintf(&text, "%s0.%.*s%s", sign, -whole, zeros, digits);
    else if (whole >= length)
        written = asprintf(&text, "%s%s%.*s", sign, digits, whole - length, zeros);
    else
        written = asprintf(&text, "%s%.*s.%s", sign, whole, digits, digits + whole);
    return written < 0 ? NULL : text;
}

char *decimal_write(mpfr_srcptr number, size_t digits) {
    if (mpfr_zero_p(number)) return strdup("0");
    size_t held = (size_t)((double)(mpfr_get_prec(number) - 1) / bits_per_digit);
    mpfr_exp_t exponent = 0;
    char *raw = mpfr_get_str(NULL, &exponent, 10, digits ? MIN(digits, held) : held, number, MPFR_RNDN);
    for (char *last = raw + strlen(raw) - 1; *last == '0'; last--) *last = '\0';
    char *text = place_point(*raw == '-' ? "-" : "", skip_sign(raw), exponent);
    mpfr_free_str(raw);
    return text;
}

Wide wide_from_mpfr(mpfr_srcptr number) {
    long exponent = 0;
    double mantissa = mpfr_get_d_2exp(&exponent, number, MPFR_RNDN);
    return wide_scaled(mantissa, exponent);
}

void wide_to_mpfr(mpfr_ptr number, Wide value) {
    mpfr_set_d(number, value.mantissa, MPFR_RNDN);
    if (value.mantissa != 0) mpfr_mul_2si(number, number, value.exponent, MPFR_RNDN);
}

Wide wide_power_of_ten(long decade) {
    MPFR_DECL_INIT(power, DBL_MANT_DIG);
    mpfr_set_si(power, decade, MPFR_RNDN);
    mpfr_exp10(power, power, MPFR_RNDN);
    return wide_from_mpfr(power);
}
