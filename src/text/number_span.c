// The middle of two decimals is a decimal, so it is found with whole numbers and loses nothing.
#include <stdlib.h>

#include "text/number.h"

// digits * 10^decade
typedef struct {
    mpz_t digits;
    long decade;
} Decimal;

static bool read_decimal(Decimal *decimal, const char *text, Error *error) {
    char *plain = number_plain_coordinate(text, error);
    if (!plain) return false;
    char *point = strchr(plain, '.'), *exponent = strchr(plain, 'e');
    if (point && exponent) {
        decimal->decade = strtol(exponent + 1, NULL, 10) - (exponent - point - 1);
        *point = '0';
        *exponent = '\0';
        mpz_set_str(decimal->digits, plain, 10);
    }
    free(plain);
    return true;
}

static void lower_decade(Decimal *decimal, long decade) {
    mpz_t factor;
    mpz_init(factor);
    mpz_ui_pow_ui(factor, 10, decimal->decade - decade);
    mpz_mul(decimal->digits, decimal->digits, factor);
    decimal->decade = decade;
    mpz_clear(factor);
}

static Wide wide_from_decimal(const Decimal *decimal) {
    MPFR_DECL_INIT(number, 128);
    mpfr_set_si(number, decimal->decade, MPFR_RNDN);
    mpfr_exp10(number, number, MPFR_RNDN);
    mpfr_mul_z(number, number, decimal->digits, MPFR_RNDN);
    return wide_from_mpfr(number);
}

static bool read_half(mpfr_ptr half, Decimal *whole, Error *error) {
    mpz_mul_ui(whole->digits, whole->digits, 5);
    char *text = NULL;
    if (gmp_asprintf(&text, "%Zde%ld", whole->digits, whole->decade - 1) < 0) return FAIL_MEMORY(error);
    bool read = number_read_coordinate(half, text, error);
    mpfr_free_str(text);
    return read;
}

bool number_read_span(mpfr_ptr middle, Wide *length, const char *from, const char *to, Error *error) {
    Decimal start = {.decade = 0}, end = {.decade = 0};
    mpz_inits(start.digits, end.digits, NULL);
    bool read = read_decimal(&start, from, error) && read_decimal(&end, to, error);
    if (read) {
        lower_decade(start.decade > end.decade ? &start : &end, MIN(start.decade, end.decade));
        mpz_sub(end.digits, end.digits, start.digits);
        *length = wide_from_decimal(&end);
        mpz_addmul_ui(end.digits, start.digits, 2);
        read = !middle || read_half(middle, &end, error);
    }
    mpz_clears(start.digits, end.digits, NULL);
    return read;
}
