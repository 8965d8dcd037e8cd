#include "text/prose_number.h"

#include <stdlib.h>

#include "text/text.h"

enum { LEAST_WRAPPED_LENGTH = 16, LEAST_TAIL_LENGTH = 12, MOST_DECADES = 10000000 };

// The digits that have been passed so far.
typedef struct {
    const char *start, *at;
    size_t group;    // how many stand together at the end
    bool fractional; // they have a point, or a comma that cannot part thousands
    bool fill_line;  // nothing but digits follows on the line
} DigitRun;

static bool starts_fraction(const char *text) {
    return *text == '.' && is_digit(text[1]);
}

static bool may_part_thousands(const DigitRun *digits, size_t run) {
    return run == 3 && digits->group <= 3 && *digits->start != '0';
}

static bool may_part_fraction(const DigitRun *digits, size_t run) {
    return (digits->group == 3 || digits->group == 5 || digits->group == 10) && run <= digits->group;
}

static bool comma_joins(DigitRun *digits, const char *next) {
    size_t run = strspn(next, DIGITS);
    if (!digits->fractional && may_part_thousands(digits, run)) return true;
    if (starts_fraction(next + run) || (digits->fractional && !may_part_fraction(digits, run))) return false;
    return digits->fractional = true;
}

static bool space_joins(DigitRun *digits, const char *next, int joins) {
    size_t run = strspn(next, DIGITS);
    if (!digits->fractional) return may_part_thousands(digits, run) && next == digits->at + 1;
    if (starts_fraction(next + run) || (run == 1 && next[1] == ',' && is_digit(next[2]))) return false;
    if (may_part_fraction(digits, run) || (run >= LEAST_TAIL_LENGTH && digits->group >= LEAST_TAIL_LENGTH)) return true;
    digits->fill_line = digits->fill_line || (joins & JOINS_LINES && text_ends_line(next + strspn(next, DIGITS " ")));
    return digits->fill_line;
}

static bool line_break_joins(DigitRun *digits, const char *next, int joins) {
    size_t run = strspn(next, DIGITS);
    bool is_long = digits->at - digits->start >= LEAST_WRAPPED_LENGTH;
    digits->fill_line = false;
    if (starts_fraction(next + run) || !(is_long || (joins & JOINS_LINES && digits->fractional))) return false;
    const char *rest = next + run + strspn(next + run, " ");
    if (is_one_of(*rest, "eEij") && !is_letter(rest[1])) return true;
    return run >= LEAST_TAIL_LENGTH || !(is_letter(*rest) || is_one_of(*rest, ":.)")) || text_ends_line(rest + 1);
}

// Where the digits go on after what stands at their end; NULL if they do not.
static const char *next_group(DigitRun *digits, int joins) {
    const char *at = digits->at, *next = at + strspn(at, " ");
    if (is_one_of(*at, "._'") && is_digit(at[1])) {
        digits->fractional = digits->fractional || *at == '.';
        return at + 1;
    }
    if (*at == ',' && is_digit(at[1])) return joins & JOINS_COMMAS && comma_joins(digits, at + 1) ? at + 1 : NULL;
    if (!(joins & JOINS_SPACES)) return NULL;
    if (is_digit(*next)) return space_joins(digits, next, joins) ? next : NULL;
    if (*next != '\n') return NULL;
    next += strspn(next, BLANKS ">");
    return is_digit(*next) && line_break_joins(digits, next, joins) ? next : NULL;
}

static const char *scan_digits(ProseNumber *number, const char *text, int joins) {
    DigitRun digits = {.start = text, .at = text};
    for (const char *next = text; next; next = next_group(&digits, joins)) {
        digits.group = strspn(next, DIGITS);
        digits.at = next + digits.group;
    }
    number->digits = text;
    number->digits_end = digits.at;
    number->has_fraction = digits.fractional;
    if (text_starts_with(digits.at, "...")) return digits.at + 3;
    return digits.at + (*digits.at == '.' && to_lower(digits.at[1]) == 'e' && !is_letter(digits.at[2]));
}

// "12", "-12", "(12)", "{12}" or, if it may have one, "12.5". NULL if it is none.
static const char *scan_exponent(double *exponent, const char *text, bool may_have_fraction) {
    text += strspn(text, " ");
    bool bracketed = is_one_of(*text, "({"), negative = text[bracketed] == '-';
    text += bracketed + is_one_of(text[bracketed], "+-");
    if (!is_digit(*text)) return NULL;
    for (*exponent = 0; is_digit(*text) || (*text == ',' && strspn(text + 1, DIGITS) == 3 && text[4] != '.'); text++)
        if (*text != ',') *exponent = MIN(*exponent * 10 + (*text - '0'), MOST_DECADES);
    double place = 1;
    if (may_have_fraction && starts_fraction(text))
        for (text++; is_digit(*text); text++) *exponent += (*text - '0') * (place /= 10);
    if (negative) *exponent = -*exponent;
    return text + (bracketed && is_one_of(*text, ")}"));
}

// "e12". Returns the place past it, or `text` if there is none; so do those below.
static const char *scan_decades(ProseNumber *number, const char *text) {
    const char *letter = text + strspn(text, BLANKS);
    double decades = 0;
    bool is_fortran = to_lower(*text) == 'd' && number->has_fraction && text[1] != ' ';
    const char *end = to_lower(*letter) == 'e' || is_fortran ? scan_exponent(&decades, letter + 1, false) : NULL;
    if (!end) return text;
    number->decades = lround(decades);
    number->has_exponent = true;
    return end;
}

// "2^40"
static const char *scan_power(ProseNumber *number, const char *text) {
    size_t length = strspn(text, DIGITS);
    const char *caret = skip_spaces(text + length);
    const char *end = length && length <= 2 && *caret == '^' ? scan_exponent(&number->exponent, caret + 1, true) : NULL;
    if (!end || *text == '0') return text;
    number->base = (double)strtol(text, NULL, 10);
    number->has_exponent = true;
    return end;
}

// " x 10^12", or " x 10-12", whose superscript was lost in copying
static const char *scan_factor(ProseNumber *number, const char *text) {
    const char *sign = text + strspn(text, " ");
    if (!is_one_of(*sign, "xX*")) return text;
    const char *base = sign + 1 + strspn(sign + 1, " "), *end = scan_power(number, base);
    if (end > base || !text_starts_with(base, "10-") || !is_digit(base[3])) return end > base ? end : text;
    number->base = 10;
    number->has_exponent = true;
    return scan_exponent(&number->exponent, base + 2, false);
}

// " million", "k"
static const char *scan_scale(ProseNumber *number, const char *text) {
    static const char *const scales[] = {"thousand k",
                                         "million millions mil mio m",
                                         "billion billions bn b",
                                         "trillion trillions",
                                         "quadrillion",
                                         "quintillion",
                                         "sextillion",
                                         "septillion",
                                         "octillion",
                                         "nonillion",
                                         "decillion"};
    const char *word = text + strspn(text, " ");
    size_t length = word_length(word);
    length -= length == 2 && word[1] == 'x';
    if (length == 1 && word > text && is_one_of(word[1 + strspn(word + 1, " ")], ":=")) return text;
    for (int index = 0; index < COUNT_OF(scales); index++) {
        if (!word_is_listed(word, length, scales[index])) continue;
        number->decades += 3 * (index + 1);
        number->has_exponent = number->has_exponent || length > 1;
        return word + length;
    }
    return text;
}

// The type of a literal. "3D" is none.
static const char *scan_suffix(ProseNumber *number, const char *text) {
    const char *word = text + (*text == '_');
    size_t length = word_length(word);
    length += strspn(word + length, DIGITS);
    if (word_is_listed(word, length, "d") && !number->has_fraction) return text;
    number->ends_in_m = word_is_listed(word, length, "m");
    return word_is_listed(word, length, "m f d l lf ll u ul ull n dp f32 f64 i32 i64 u32 u64 usize") ? word + length
                                                                                                     : text;
}

// A letter that stands apart may be the next key: the "i" of "r = 0.25 i = 0.5".
static const char *scan_unit(ProseNumber *number, const char *text) {
    static const char *const units[] = {
        [UNIT_IMAGINARY] = "i j im",           [UNIT_TIMES] = "x times fold", [UNIT_DEGREES] = "deg degree degrees",
        [UNIT_RADIANS] = "rad radian radians", [UNIT_PIXELS] = "px pixels",   [UNIT_ORDINAL] = "nd rd th"};
    const char *word = text + strspn(text, " *");
    size_t length = word_length(word);
    const char *next = word + length + strspn(word + length, " ");
    bool is_key = word > text && (word_is_listed(word, length, "im")
                                      ? word[-1] != '*' || is_one_of(*next, ":=*")
                                      : length == 1 && (is_one_of(*next, ":=_(") || number_starts(next)));
    for (Unit unit = UNIT_IMAGINARY; unit <= UNIT_ORDINAL && !is_key; unit++) {
        if (!word_is_listed(word, length, units[unit])) continue;
        number->unit = unit;
        return word + length;
    }
    const char *star = text + strspn(text, " ");
    if (*star != '*' || is_digit(star[1 + strspn(star + 1, " ")])) return text;
    number->unit = UNIT_TIMES;
    return star + 1;
}

static const char *scan_magnitude(ProseNumber *number, const char *text, int joins) {
    const char *end = to_lower(*text) == 'e' ? scan_decades(number, text) : scan_power(number, text);
    if (end > text) return end;
    if (!is_digit(*text) && !starts_fraction(text)) return NULL;
    text = scan_digits(number, text, joins);
    end = scan_decades(number, text);
    text = end > text ? end : scan_factor(number, text);
    end = scan_suffix(number, text);
    return end > text ? end : scan_scale(number, text);
}

bool prose_number(ProseNumber *number, const char *text, int joins) {
    static const char one[] = "1";
    *number = (ProseNumber){.digits = one, .digits_end = one + 1, .negative = *text == '-'};
    if (is_one_of(*text, "+-")) text += 1 + strspn(text + 1, joins & JOINS_SPACES ? BLANKS : " ");
    bool leading_i = *text == 'i' && !is_letter(text[1]);
    const char *end = scan_magnitude(number, leading_i ? text + 1 + strspn(text + 1, " *") : text, joins);
    if (!end && !leading_i) return false;
    if (leading_i) number->unit = UNIT_IMAGINARY;
    number->end = !end ? text + 1 : leading_i ? end : scan_unit(number, end);
    return !is_letter(*number->end) && !is_digit(*number->end) && *number->end != '^' && *number->end != '%';
}

static bool holds(const ProseNumber *number, char letter) {
    return memchr(number->digits, letter, number->digits_end - number->digits);
}

// What parts the two numbers does not stand inside the second, unless it stands inside the first.
static bool scan_pair(ProseNumber point[2], const char *text, int joins) {
    if (!prose_number(&point[0], text, joins)) return false;
    if (point[0].unit == UNIT_IMAGINARY) {
        point[1] = point[0];
        return prose_number(&point[0], "0", 0);
    }
    const char *gap = point[0].end, *next = gap + strspn(gap, BLANKS "\"'");
    bool parted = is_one_of(*next, ",;/|");
    if (parted) next += 1 + strspn(next + 1, BLANKS "\"'");
    if (next == gap + 1 && is_one_of(*gap, ", ") && !(is_one_of(*next, "+-") && is_one_of(next[1], BLANKS)) &&
        !holds(&point[0], *gap))
        joins &= *gap == ',' ? ~JOINS_COMMAS : ~JOINS_SPACES;
    if (next > gap && text_starts_with(next, "-i ")) return false; // an option
    if (*next == '+' && is_one_of(next[1 + strspn(next + 1, " ")], "+-")) next += 1 + strspn(next + 1, " ");
    if (point[0].unit || !prose_number(&point[1], next, joins)) return false;
    bool subtracts = !parted && (next == gap || (is_one_of(*next, "+-") && next[1] == ' '));
    return point[1].unit == UNIT_IMAGINARY || (!point[1].unit && !subtracts);
}

bool prose_point(ProseNumber point[2], const char *text, int joins) {
    text += strspn(text, "([{ \"'");
    if (!scan_pair(point, text, joins & JOINS_IN_LIST) && !scan_pair(point, text, 0)) return false;
    const char *closer = point[1].end + strspn(point[1].end, " \"'");
    if (is_one_of(*closer, ")]}")) point[1].end = closer + 1;
    return true;
}

double prose_rough(const ProseNumber *number) {
    double value = 0, place = 1;
    bool in_fraction = false, has_comma_mark = number->has_fraction && !holds(number, '.');
    for (const char *at = number->digits; at < number->digits_end; at++) {
        in_fraction = in_fraction || *at == '.' || (*at == ',' && has_comma_mark);
        if (is_digit(*at)) value = in_fraction ? value + (*at - '0') * (place /= 10) : value * 10 + (*at - '0');
        if (in_fraction && place < 1e-300) break;
    }
    if (value != 0)
        value *= pow(10, (double)number->decades + (number->base != 0 ? number->exponent * log10(number->base) : 0));
    return number->negative ? -value : value;
}

// Frees the text.
static char *times_power(char *text, double base, double exponent) {
    Wide factor;
    Error ignored;
    if (!number_read_wide(&factor, text, NUMBER_SMALL, &ignored)) return text;
    free(text);
    MPFR_DECL_INIT(power, 64);
    mpfr_set_d(power, exponent, MPFR_RNDN);
    mpfr_ui_pow(power, (unsigned long)base, power, MPFR_RNDN);
    return number_write(wide_mul(factor, wide_from_mpfr(power)));
}

// Commas go if they group the digits of a fraction, as in -.160,701,35, or are known to part thousands.
static bool drops_commas(const ProseNumber *number, NumberKind kind, bool commas_group) {
    const char *point = memchr(number->digits, '.', number->digits_end - number->digits);
    if (!point) return !number->has_fraction && kind != NUMBER_SMALL && commas_group && !number->has_exponent;
    int commas = 0;
    for (; point < number->digits_end; point++) commas += *point == ',';
    return commas > (kind != NUMBER_SMALL);
}

char *prose_respell(const ProseNumber *number, NumberKind kind, bool commas_group) {
    enum { EXPONENT_SIZE = 24 };
    char *text = malloc(number->digits_end - number->digits + 1 + EXPONENT_SIZE), *out = text;
    if (!text) return NULL;
    if (number->negative) *out++ = '-';
    const char *dropped = drops_commas(number, kind, commas_group) ? BLANKS ">," : BLANKS ">";
    for (const char *at = number->digits; at < number->digits_end; at++)
        if (!is_one_of(*at, dropped)) *out++ = *at;
    bool is_decimal = number->base == 10 && number->exponent == floor(number->exponent);
    long decades = number->decades + (is_decimal ? lround(number->exponent) : 0);
    *out = '\0';
    if (decades || number->has_exponent) snprintf(out, EXPONENT_SIZE, "e%ld", decades);
    return number->base != 0 && !is_decimal ? times_power(text, number->base, number->exponent) : text;
}
