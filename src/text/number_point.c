#include <stdlib.h>

#include "text/number.h"
#include "text/text.h"

static char *without_brackets(char *text) {
    text = text_trim(text);
    size_t length = strlen(text);
    if (!is_one_of(*text, "([") || !is_one_of(text[length - 1], ")]")) return text;
    text[length - 1] = '\0';
    return text_trim(text + 1);
}

// The sign that starts the last term of a sum, or the start of the text.
static char *last_term(char *text) {
    char *term = text;
    for (char *at = text + 1; *at; at++)
        if (is_one_of(*at, "+-") && !is_one_of(at[-1], "eE^")) term = at;
    return term;
}

// "+ 0.1i", "-i 0.1", "0.1*j" or "i" alone.
static bool read_imaginary(mpfr_ptr number, char *term, Error *error) {
    char *unit = strpbrk(term, "iIjJ");
    if (!unit) return FAIL(error, STATUS_BAD_INPUT, "the part with the i must come last");
    if (!strpbrk(term, DIGITS)) {
        *unit = '1';
        return number_read_coordinate(number, term, error);
    }
    char *before = unit, *after = unit + 1 + strspn(unit + 1, " *");
    while (before > term && is_one_of(before[-1], " *")) before--;
    if (*after && before > term + is_one_of(*term, "+-")) return number_read_coordinate(number, term, error);
    memset(before, ' ', after - before);
    return number_read_coordinate(number, text_trim(term), error);
}

static bool read_sum(Point *point, char *text, Error *error) {
    char *term = last_term(text);
    if (!read_imaginary(point->im, term, error)) return false;
    *term = '\0';
    size_t length = strlen(text_trim(text));
    if (length && text[length - 1] == '+') text[length - 1] = '\0'; // as in "1 + -2i"
    return number_read_coordinate(point->re, term == text ? "0" : text_trim(text), error);
}

// The only place where `separator` stands, or NULL.
static char *only(char *text, const char *separator) {
    char *first = strstr(text, separator);
    return first && !strstr(first + 1, separator) ? first : NULL;
}

// The blanks between two numbers that have no others.
static char *only_gap(char *text) {
    char *gap = text + strcspn(text, BLANKS), *second = gap + strspn(gap, BLANKS);
    return *gap && !strpbrk(second, BLANKS) && gap[-1] != ',' && *second != ',' ? gap : NULL;
}

// Of three commas, the outer two can only be decimal ones.
static char *middle_comma(char *text) {
    char *first = strchr(text, ','), *second = first ? strchr(first + 1, ',') : NULL;
    return second && only(second + 1, ",") && !strchr(text, '.') ? second : NULL;
}

static char *find_separator(char *text) {
    char *candidates[] = {only(text, ";"), only(text, ", "), only_gap(text), only(text, ","), middle_comma(text)};
    for (int index = 0; index < COUNT_OF(candidates); index++)
        if (candidates[index]) return candidates[index];
    return NULL;
}

// In text with an i, a comma may be a decimal one, and a gap may stand beside the sign of a sum.
static bool parts_terms(char *text, const char *separator) {
    if (*separator == ',') return separator[1] == ' ' || strchr(text, '.');
    return *separator == ';' || last_term(text) == text;
}

static bool read_parts(Point *point, char *text, Error *error) {
    char *separator = find_separator(text);
    bool has_unit = strpbrk(text, "iIjJ") && !strpbrk(text, "nN"); // which "inf" has not
    if (has_unit && !(separator && parts_terms(text, separator))) return read_sum(point, text, error);
    if (!separator)
        return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not a point, such as -0.75,0.1 or -0.75 + 0.1i", text);
    *separator = '\0';
    char *second = text_trim(separator + 1);
    return number_read_coordinate(point->re, text_trim(text), error) &&
           (has_unit ? read_imaginary(point->im, second, error) : number_read_coordinate(point->im, second, error));
}

bool number_read_point(Point *point, const char *text, Error *error) {
    char *copy = strdup(text);
    if (!copy) return FAIL_MEMORY(error);
    char *inside = without_brackets(copy);
    bool read = *inside ? read_parts(point, inside, error) : FAIL(error, STATUS_BAD_INPUT, "the point is missing");
    free(copy);
    return read;
}
