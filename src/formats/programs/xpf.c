// XaoS's positions: commands such as (view re im width height).
#include "formats/formats.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

enum { USUAL_ITERATIONS = 170 };

static const Lacking lacking[] = {
    {"plane", 0, "another plane"},
    {"perturbation", 0, "an orbit with a perturbation"},
    {"load", 0, "a position that loads another file"},
    {"palette", 0, NULL},
    {"outcoloring", 0, NULL},
    {"incoloring", 0, NULL},
    {"bailout", 4, NULL},
};

static const KnownFormula formulas[] = {
    {"mandel", "mandelbrot", 2},  {"mandel3", "mandelbrot", 3}, {"mandel4", "mandelbrot", 4},
    {"mandel5", "mandelbrot", 5}, {"mandel6", "mandelbrot", 6}, {"mandel9", "mandelbrot", 9},
    {"mbar", "tricorn", 2},
};

// Whether a long fraction goes on after a line break. If that is wrong, the command lacks a number and is refused.
static bool is_wrapped(const KeyValues *kv, const Row *row, const char *next) {
    enum { LEAST_DIGITS = 8 };
    if (kv->end - row->value < LEAST_DIGITS || strspn(kv->end - LEAST_DIGITS, DIGITS) < LEAST_DIGITS) return false;
    return is_digit(*next) && !is_one_of(next[strspn(next, DIGITS)], ".,");
}

// The value is the arguments, with one space between them and without the quote before a symbol.
static bool read_arguments(KeyValues *kv, Cursor *cursor, const Row *row) {
    for (bool quoted = false;;) {
        char letter = cursor_step(cursor);
        if (!letter || (letter == '(' && !quoted)) return REFUSE(kv->reading, row->line, "%s: ) is missing", row->key);
        if (letter == '\\' && quoted) cursor_step(cursor);
        quoted ^= letter == '"';
        if (letter == ')' && !quoted) break;
        if (letter == ';' && !quoted)
            cursor_finish_line(cursor);
        else if (letter == '\n' && is_wrapped(kv, row, cursor->at + strspn(cursor->at, " ")))
            cursor_skip(cursor, " ");
        else if (!is_one_of(letter, BLANKS "'"))
            kv_put(kv, letter);
        else if (*row->value && kv->end[-1] != ' ')
            kv_put(kv, ' ');
    }
    kv_trim(kv, " ");
    return true;
}

// Text outside parentheses is a comment or a title.
static bool read_commands(KeyValues *kv, const char *text) {
    Cursor cursor = {text, 1};
    for (cursor_skip(&cursor, BLANKS ">"); *cursor.at; cursor_skip(&cursor, BLANKS ">")) {
        if (*cursor.at != '(') {
            size_t length = strcspn(cursor.at, ";\n");
            if (kv->count && strcspn(cursor.at, DIGITS ";\n") < length)
                return REFUSE(kv->reading, cursor.line, "\"%.*s\" is not in parentheses", (int)MIN(length, 60),
                              cursor.at);
            cursor_finish_line(&cursor);
            continue;
        }
        cursor.at += 1 + strspn(cursor.at + 1, " ");
        size_t length = strcspn(cursor.at, BLANKS "();'");
        const Row *row = kv_add_row(kv, cursor.at, length, cursor.line);
        cursor.at += length;
        if (!row || !read_arguments(kv, &cursor, row)) return false;
    }
    return true;
}

static bool check_commands(const KeyValues *kv) {
    static const char *const motions[] = {"usleep",   "wait", "animateview", "morphview",
                                          "moveview", "zoom", "zoomcenter"};
    for (const Row *row = kv->rows; row < kv->rows + kv->count; row++) {
        if (name_index(row->key, motions, COUNT_OF(motions)) >= 0)
            return REFUSE(kv->reading, row->line, "cannot draw an animation (%s), only a position", row->key);
        if (names_match(row->key, "filter") && strstr(row->value, "#t")) reading_leave_out(kv->reading, "filter");
    }
    return kv_check(kv, lacking, COUNT_OF(lacking));
}

static bool read_view(LocationBuilder *builder, char *text, Error *error) {
    char *parts[4];
    Wide width, height;
    if (value_split(text, " ", parts, COUNT_OF(parts)) != COUNT_OF(parts))
        return FAIL(error, STATUS_BAD_INPUT, "it takes four numbers");
    return builder_set(builder, "re", parts[0], error) && builder_set(builder, "im", parts[1], error) &&
           number_read_wide(&width, parts[2], NUMBER_SMALL, error) &&
           number_read_wide(&height, parts[3], NUMBER_SMALL, error) && builder_fit(builder, width, height, error);
}

bool xpf_read(KeyValues *kv, const char *text) {
    Location *location = &kv->reading->builder->location;
    reading_start_place(kv->reading);
    location->iterations = USUAL_ITERATIONS;
    bool julia = false;
    Row *view = NULL;
    if (!read_commands(kv, text) || !kv_formula(kv, "formula", "XaoS", formulas, COUNT_OF(formulas)) ||
        !check_commands(kv) || !kv_setting(kv, "maxiter", "iterations") || !kv_number(kv, "angle", &location->rotate) ||
        !kv_switch(kv, "julia", &julia) || (julia && !kv_setting(kv, "juliaseed", "julia")) ||
        !kv_take(kv, "view", &view))
        return false;
    location->julia = julia;
    location->flip = true;
    location->rotate = -location->rotate;
    if (!view) reading_warn(kv->reading, "it has no view, so this is the home view");
    return !view || read_view(kv->reading->builder, view->value, kv->reading->error) || kv_blame(kv, view);
}
