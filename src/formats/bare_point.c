// A point and nothing else, such as "-0.75 + 0.1i".
#include <stdlib.h>

#include "formats/formats.h"
#include "formats/keyed.h"
#include "text/number.h"
#include "text/text.h"

// Two numbers that lie farther out than this were copied for some other purpose.
enum { FARTHEST = 10, LEAST_WRAPPED_LENGTH = 16 };

static const char *past_label(const char *line) {
    static const char *const labels[] = {"c", "z", "centre", "center", "point", "location"};
    Key key;
    bool labelled =
        keyed_scan_key(line, &key) && key.separator != ' ' && name_index(key.name, labels, COUNT_OF(labels)) >= 0;
    return labelled ? key.value : line;
}

static bool starts_point(const char *text) {
    return number_starts(text + is_one_of(*text, "(["));
}

bool bare_point_has_label(const char *line) {
    return past_label(line) != line && starts_point(past_label(line));
}

// A long line that breaks between digits was wrapped, unless a whole number with its own point follows.
static void join_lines(char *out, const char *text) {
    for (const char *line = text; *text;) {
        if (*text != '\n') {
            *out++ = *text++;
            continue;
        }
        const char *next = text + strspn(text, BLANKS);
        bool wrapped = text - line >= LEAST_WRAPPED_LENGTH && is_digit(text[-1]) && is_digit(*next) &&
                       !is_one_of(next[is_digit(next[0])], ".");
        if (!wrapped) *out++ = ' ';
        line = text = next;
    }
    *out = '\0';
}

// As "-0,5" is.
static bool may_be_one_number(const char *text) {
    text += is_one_of(*text, "+-");
    text += strspn(text, DIGITS);
    return *text == ',' && !text[1 + strspn(text + 1, DIGITS)] && strcmp(text, ",0") != 0 && strcmp(text, ",1") != 0;
}

static bool read_point(LocationBuilder *builder, const char *text, Error *error) {
    Point *centre = &builder->location.centre;
    if (may_be_one_number(text))
        return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is ambiguous, as it may be one number or two", text);
    if (!number_read_point(centre, text, error)) return false;
    builder->has_re = builder->has_im = true;
    return hypot(mpfr_get_d(centre->re, MPFR_RNDN), mpfr_get_d(centre->im, MPFR_RNDN)) <= FARTHEST ||
           FAIL(error, STATUS_BAD_INPUT, "the point \"%.60s\" is far from any fractal", text);
}

bool bare_point_read(Reading *reading, const char *text) {
    Cursor cursor = {text, 1};
    for (cursor_skip(&cursor, BLANKS); !starts_point(past_label(cursor.at)); cursor_skip(&cursor, BLANKS)) {
        if (!*cursor.at) return REFUSE(reading, 0, NOTHING_FOUND);
        cursor_finish_line(&cursor);
    }
    char *joined = malloc(strlen(cursor.at) + 1);
    if (!joined) return FAIL_MEMORY(reading->error);
    join_lines(joined, past_label(cursor.at));
    reading->report.found = FOUND_POINT;
    bool read = read_point(reading->builder, text_trim(joined), reading->error);
    if (!read) reading->line = cursor.line;
    free(joined);
    return read;
}
