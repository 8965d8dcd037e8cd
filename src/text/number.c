#include "text/number.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

#include "text/text.h"
#include "view/location.h"

// A number under 10^LEAST_DECADE is 0 at every zoom, and one over 10^MOST_DECADE is past every limit.
enum { MOST_DIGITS = MOST_ZOOM_DECADE + 100, LEAST_DECADE = -2 * MOST_ZOOM_DECADE, MOST_DECADE = 90000000 };
enum { MOST_COORDINATE_DECADE = 15 };

// The parts of a typed number.
typedef struct {
    bool negative, has_exponent;
    const char *start, *end; // of the digits before the exponent, with whatever stands between them
    const char *mark;        // the decimal point or comma; `end` if there is none
    long exponent;
} Typed;

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " ");
}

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
static bool read_exponent(Typed *typed, const char *text) {
    typed->has_exponent = *text;
    if (!*text) return true;
    bool negative = false, bare_power = *text == '^' && typed->end - typed->start == 2;
    if (is_one_of(*text, "x*") && text_starts_with(skip_spaces(text + 1), "10^"))
        text = skip_spaces(text + 1) + 2;
    else if (bare_power ? !text_starts_with(typed->start, "10") : to_lower(*text) != 'e')
        return false;
    text = take_sign(text + 1, &negative);
    if (!is_digit(*text)) return false;
    for (; is_digit(*text); text++) typed->exponent = MIN(typed->exponent * 10 + (*text - '0'), MOST_DECADE);
    typed->exponent = (negative ? -typed->exponent : typed->exponent) - bare_power;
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
static bool find_mark(Typed *typed, NumberKind kind) {
    const char *last = typed->end;
    for (const char *at = typed->start; at < typed->end; at++)
        if (is_one_of(*at, ".,")) last = at;
    bool several = last < typed->end && memchr(typed->start, *last, last - typed->start);
    typed->mark = several ? typed->end : last;
    if (typed->mark == typed->end || typed->has_exponent || !is_well_grouped(typed->start, typed->end)) return true;
    if (kind == NUMBER_WHOLE) {
        typed->mark = typed->end;
        return !text_starts_with(last, ".000");
    }
    return *last == '.' || kind == NUMBER_SMALL;
}

// Spaces may break a fraction's digits, where lines were wrapped and joined again.
static bool is_well_formed(const Typed *typed) {
    const char *fraction = typed->mark + 1;
    if (typed->mark < typed->end && fraction < typed->end)
        if (*fraction == ' ' || fraction + strspn(fraction, DIGITS " _") < typed->end) return false;
    return is_well_grouped(typed->start, typed->mark);
}

static bool split_number(Typed *typed, const char *text, NumberKind kind, Error *error) {
    *typed = (Typed){0};
    typed->start = take_sign(text, &typed->negative);
    if (text_starts_with(typed->start, "nan") || text_starts_with(typed->start, "inf"))
        return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not a finite number", text);
    const char *rest = typed->end = typed->start + strspn(typed->start, DIGITS "., _'");
    while (typed->end > typed->start && typed->end[-1] == ' ') typed->end--;
    bool readable = number_starts(text) && read_exponent(typed, rest);
    if (readable && !find_mark(typed, kind))
        return FAIL(error, STATUS_BAD_INPUT,
                    "\"%.60s\" is ambiguous, as the \"%c\" may mark decimals or thousands: write it without", text,
                    typed->start[strspn(typed->start, DIGITS)]);
    return (readable && is_well_formed(typed)) || FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not a number", text);
}

static char *plain_decimal(const Typed *typed) {
    char *text = malloc(MIN(typed->end - typed->start, MOST_DIGITS) + 32);
    if (!text) return NULL;
    char *digits = stpcpy(text, typed->negative ? "-0." : "0."), *out = digits;
    long exponent = typed->exponent;
    for (const char *at = typed->start; at < typed->end; at++) {
        if (!is_digit(*at)) continue;
        bool leading_zero = out == digits && *at == '0';
        exponent += (at < typed->mark) - leading_zero;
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
    Typed typed;
    if (!split_number(&typed, text, kind, error)) return NULL;
    char *plain = plain_decimal(&typed);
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
        if (most > MOST_SIDE) return fail_outside(text, (double)least, (double)most, error);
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
        if (strpbrk(text, ".e") || strlen(text) <= LONGEST_TOML_INTEGER) return text;
        char *with_point = text_format("%s.0", text);
        free(text);
        return with_point;
    }
}
