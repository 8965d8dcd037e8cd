#include "text/number.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

#include "text/text.h"

// A number under 10^LEAST_DECADE is 0 at every zoom, and one over 10^MOST_DECADE is past every limit.
enum { MOST_DIGITS = MOST_ZOOM_DECADE + 100, LEAST_DECADE = -2 * MOST_ZOOM_DECADE, MOST_DECADE = 90000000 };
enum { MOST_COORDINATE_DECADE = 15, MOST_SPELT_OUT_LIMIT = 1000000 };

// The parts of a typed number.
typedef struct {
    bool negative, has_exponent;
    const char *start, *end; // of the digits before the exponent, with whatever stands between them
    const char *mark;        // the decimal point or comma; `end` if there is none
    long exponent;
} NumberParts;

static const char *take_sign(const char *text, bool *negative) {
    text = skip_spaces(text);
    *negative = *text == '-';
    return is_one_of(*text, "+-") ? skip_spaces(text + 1) : text;
}

bool number_starts(const char *text) {
    bool negative = false;
    text = take_sign(text, &negative);
    return is_digit(text[is_one_of(*text, ".,")]);
}

// Takes what follows the digits: nothing, "e5", "x 10^5", or "^5" after a plain 10.
static bool read_exponent(NumberParts *parts, const char *text) {
    parts->has_exponent = *text;
    if (!*text) return true;
    bool negative = false, bare_power = *text == '^' && parts->end - parts->start == 2;
    if (is_one_of(*text, "x*") && text_starts_with(skip_spaces(text + 1), "10^"))
        text = skip_spaces(text + 1) + 2;
    else if (bare_power ? !text_starts_with(parts->start, "10") : to_lower(*text) != 'e')
        return false;
    text = take_sign(text + 1, &negative);
    if (!is_digit(*text)) return false;
    for (; is_digit(*text); text++) parts->exponent = MIN(parts->exponent * 10 + (*text - '0'), MOST_DECADE);
    parts->exponent = (negative ? -parts->exponent : parts->exponent) - bare_power;
    return !*skip_spaces(text);
}

// Whether the whole part has no separators, or has them between thousands. TOML's underscores may stand anywhere.
static bool is_well_grouped(const char *start, const char *end) {
    const char *at = start + strspn(start, DIGITS "_");
    if (at >= end) return true;
    if (at == start || at - start > 3 || *start == '0') return false;
    for (char separator = *at; at < end; at += 4)
        if (*at != separator || strspn(at + 1, DIGITS) != 3) return false;
    return true;
}

// The last point or comma is the decimal mark, unless it is one of several or can stand between thousands.
static bool find_mark(NumberParts *parts, NumberKind kind) {
    const char *last = parts->end;
    for (const char *at = parts->start; at < parts->end; at++)
        if (is_one_of(*at, ".,")) last = at;
    bool several = last < parts->end && memchr(parts->start, *last, last - parts->start);
    parts->mark = several ? parts->end : last;
    if (parts->mark == parts->end || parts->has_exponent || !is_well_grouped(parts->start, parts->end)) return true;
    if (kind == NUMBER_WHOLE) {
        parts->mark = parts->end;
        return !text_starts_with(last, ".000");
    }
    return *last == '.' || kind == NUMBER_SMALL;
}

// Spaces may break a fraction's digits, where lines were wrapped and joined again.
static bool is_well_formed(const NumberParts *parts) {
    const char *fraction = parts->mark + 1;
    if (parts->mark < parts->end && fraction < parts->end)
        if (*fraction == ' ' || fraction + strspn(fraction, DIGITS " _") < parts->end) return false;
    return is_well_grouped(parts->start, parts->mark);
}

static bool split_number(NumberParts *parts, const char *text, NumberKind kind, Error *error) {
    *parts = (NumberParts){0};
    parts->start = take_sign(text, &parts->negative);
    if (text_starts_with(parts->start, "nan") || text_starts_with(parts->start, "inf"))
        return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not a finite number", text);
    const char *rest = parts->end = parts->start + strspn(parts->start, DIGITS "., _'");
    while (parts->end > parts->start && parts->end[-1] == ' ') parts->end--;
    bool readable = number_starts(text) && read_exponent(parts, rest);
    if (readable && !find_mark(parts, kind))
        return FAIL(error, STATUS_BAD_INPUT,
                    "\"%.60s\" is ambiguous, as the \"%c\" may mark decimals or thousands: write it without", text,
                    parts->start[strspn(parts->start, DIGITS)]);
    return (readable && is_well_formed(parts)) || FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not a number", text);
}

static char *plain_decimal(const NumberParts *parts) {
    char *text = malloc(MIN(parts->end - parts->start, MOST_DIGITS) + 32);
    if (!text) return NULL;
    char *digits = stpcpy(text, parts->negative ? "-0." : "0."), *out = digits;
    long exponent = parts->exponent;
    for (const char *at = parts->start; at < parts->end; at++) {
        if (!is_digit(*at)) continue;
        bool leading_zero = out == digits && *at == '0';
        exponent += (at < parts->mark) - leading_zero;
        if (!leading_zero && out - digits < MOST_DIGITS) *out++ = *at;
    }
    while (out > digits && out[-1] == '0') out--;
    if (out == digits || exponent < LEAST_DECADE)
        memcpy(text, "0", 2);
    else
        snprintf(out, 24, "e%ld", MIN(exponent, MOST_DECADE));
    return text;
}

// Free it.
static char *make_plain(const char *text, NumberKind kind, Error *error) {
    NumberParts parts;
    if (!split_number(&parts, text, kind, error)) return NULL;
    char *plain = plain_decimal(&parts);
    if (!plain) (void)FAIL_MEMORY(error);
    return plain;
}

char *number_plain_coordinate(const char *text, Error *error) {
    char *plain = make_plain(text, NUMBER_SMALL, error);
    const char *exponent = plain ? strrchr(plain, 'e') : NULL;
    if (!exponent || strtol(exponent + 1, NULL, 10) <= MOST_COORDINATE_DECADE) return plain;
    error_format(error, STATUS_BAD_INPUT, "%.60s is not between -1e%d and 1e%d", text, MOST_COORDINATE_DECADE,
                 MOST_COORDINATE_DECADE);
    free(plain);
    return NULL;
}

bool number_read_coordinate(mpfr_ptr number, const char *text, Error *error) {
    char *plain = number_plain_coordinate(text, error);
    bool read = plain && decimal_read(number, plain);
    free(plain);
    return read;
}

static Wide nearest_wide(const char *plain) {
    MPFR_DECL_INIT(number, DBL_MANT_DIG);
    mpfr_set_str(number, plain, 10, MPFR_RNDN);
    return wide_from_mpfr(number);
}

bool number_read_wide(Wide *number, const char *text, NumberKind kind, Error *error) {
    char *plain = make_plain(text, kind, error);
    if (!plain) return false;
    *number = nearest_wide(plain);
    free(plain);
    return true;
}

static bool fail_outside(const char *text, double least, double most, Error *error) {
    char *low = number_write(wide_from(least)), *high = number_write(wide_from(most));
    error_format(error, STATUS_BAD_INPUT, "%.60s is outside %s to %s", text, low ? low : "?", high ? high : "?");
    free(low);
    free(high);
    return false;
}

bool number_read_double(double *number, const char *text, double least, double most, Error *error) {
    Wide wide;
    if (!number_read_wide(&wide, text, least > 0 && most >= 1000 ? NUMBER_ANY : NUMBER_SMALL, error)) return false;
    double value = wide_to_double(wide);
    if (value < least || value > most) return fail_outside(text, least, most, error);
    *number = value;
    return true;
}

bool number_read_whole(int64_t *number, const char *text, int64_t least, int64_t most, Error *error) {
    Wide wide;
    if (!number_read_wide(&wide, text, most >= 1000 ? NUMBER_WHOLE : NUMBER_SMALL, error)) return false;
    double value = wide_to_double(wide);
    if (value < (double)least || value > (double)most) {
        if (most > MOST_SPELT_OUT_LIMIT) return fail_outside(text, (double)least, (double)most, error);
        return FAIL(error, STATUS_BAD_INPUT, "%.60s is outside %" PRId64 " to %" PRId64, text, least, most);
    }
    if (value != floor(value)) return FAIL(error, STATUS_BAD_INPUT, "%.60s is not a whole number", text);
    *number = (int64_t)value;
    return true;
}

bool number_read_int(int *number, const char *text, int least, int most, Error *error) {
    int64_t whole = 0;
    if (!number_read_whole(&whole, text, least, most, error)) return false;
    *number = (int)whole;
    return true;
}

// Frees the text.
static char *with_point(char *text) {
    if (!text || strpbrk(text, ".e")) return text;
    char *real = text_format("%s.0", text);
    free(text);
    return real;
}

char *number_write(Wide number) {
    enum { LONGEST_TOML_INTEGER = 18 };
    MPFR_DECL_INIT(exact, 64);
    wide_to_mpfr(exact, number);
    for (size_t digits = 1;; digits++) {
        char *text = decimal_write(exact, digits);
        if (!text) return NULL;
        if (digits < DBL_DECIMAL_DIG && wide_sub(nearest_wide(text), number).mantissa != 0) {
            free(text);
            continue;
        }
        return strlen(text) <= LONGEST_TOML_INTEGER ? text : with_point(text);
    }
}

char *number_write_real(double number) {
    return with_point(number_write(wide_from(number)));
}

char *number_write_complex(Complex number) {
    char *re = number_write(wide_from(number.re));
    if (!re || number.im == 0) return re;
    char *im = number_write(wide_from(fabs(number.im)));
    char *text = im ? text_format("%s %c %si", re, number.im < 0 ? '-' : '+', im) : NULL;
    free(re);
    free(im);
    return text;
}
