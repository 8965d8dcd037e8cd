// XaoS's positions: commands such as (view re im width height).
#include "formats/formats.h"
#include "formats/values.h"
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

static const struct {
    const char *name;
    Formula formula;
} formulas[] = {
    {"mandel", {FORMULA_MANDELBROT, 2}},  {"mandel3", {FORMULA_MANDELBROT, 3}}, {"mandel4", {FORMULA_MANDELBROT, 4}},
    {"mandel5", {FORMULA_MANDELBROT, 5}}, {"mandel6", {FORMULA_MANDELBROT, 6}}, {"mbar", {FORMULA_TRICORN, 2}},
};

// Whether a long fraction goes on after a line break. If that is wrong, the command lacks a number and is refused.
static bool is_wrapped(const Sheet *sheet, const Row *row, const char *next) {
    enum { LEAST_DIGITS = 8 };
    if (sheet->end - row->value < LEAST_DIGITS || strspn(sheet->end - LEAST_DIGITS, DIGITS) < LEAST_DIGITS)
        return false;
    return is_digit(*next) && !is_one_of(next[strspn(next, DIGITS)], ".,");
}

// The value is the arguments, with one space between them and without the quote before a symbol.
static bool read_arguments(Sheet *sheet, Cursor *cursor, const Row *row) {
    for (bool quoted = false;;) {
        char letter = cursor_step(cursor);
        if (!letter || (letter == '(' && !quoted))
            return REFUSE(sheet->reading, row->line, "%s: ) is missing", row->key);
        if (letter == '\\' && quoted) cursor_step(cursor);
        quoted ^= letter == '"';
        if (letter == ')' && !quoted) break;
        if (letter == ';' && !quoted)
            cursor_finish_line(cursor);
        else if (letter == '\n' && is_wrapped(sheet, row, cursor->at + strspn(cursor->at, " ")))
            cursor_skip(cursor, " ");
        else if (!is_one_of(letter, BLANKS "'"))
            sheet_put(sheet, letter);
        else if (*row->value && sheet->end[-1] != ' ')
            sheet_put(sheet, ' ');
    }
    sheet_trim(sheet, " ");
    return true;
}

// Text outside parentheses is a comment or a title.
static bool read_commands(Sheet *sheet, const char *text) {
    Cursor cursor = {text, 1};
    for (cursor_skip(&cursor, BLANKS ">"); *cursor.at; cursor_skip(&cursor, BLANKS ">")) {
        if (*cursor.at != '(') {
            size_t length = strcspn(cursor.at, ";\n");
            if (sheet->count && strcspn(cursor.at, DIGITS ";\n") < length)
                return REFUSE(sheet->reading, cursor.line, "\"%.*s\" is not in parentheses", (int)MIN(length, 60),
                              cursor.at);
            cursor_finish_line(&cursor);
            continue;
        }
        cursor.at += 1 + strspn(cursor.at + 1, " ");
        size_t length = strcspn(cursor.at, BLANKS "();'");
        const Row *row = sheet_add_row(sheet, cursor.at, length, cursor.line);
        cursor.at += length;
        if (!row || !read_arguments(sheet, &cursor, row)) return false;
    }
    return true;
}

static bool check_commands(const Sheet *sheet) {
    static const char *const motions[] = {"usleep",   "wait", "animateview", "morphview",
                                          "moveview", "zoom", "zoomcenter"};
    for (const Row *row = sheet->rows; row < sheet->rows + sheet->count; row++) {
        if (name_index(row->key, motions, COUNT_OF(motions)) >= 0)
            return REFUSE(sheet->reading, row->line, "cannot draw an animation (%s), only a position", row->key);
        if (names_match(row->key, "filter") && strstr(row->value, "#t")) reading_leave_out(sheet->reading, "filter");
    }
    return sheet_check(sheet, lacking, COUNT_OF(lacking));
}

static bool read_formula(const Sheet *sheet) {
    Row *row = NULL;
    if (!sheet_take(sheet, "formula", &row)) return false;
    for (int index = 0; row && index < COUNT_OF(formulas); index++) {
        if (!names_match(row->value, formulas[index].name)) continue;
        sheet->reading->draft->location.formula = formulas[index].formula;
        return true;
    }
    return !row || REFUSE(sheet->reading, row->line, "cannot draw the formula %.60s", row->value);
}

static bool read_view(Draft *draft, char *text, Error *error) {
    char *parts[4];
    Wide width, height;
    if (value_split(text, " ", parts, COUNT_OF(parts)) != COUNT_OF(parts))
        return FAIL(error, STATUS_BAD_INPUT, "it takes four numbers");
    return draft_set(draft, "re", parts[0], error) && draft_set(draft, "im", parts[1], error) &&
           number_read_wide(&width, parts[2], NUMBER_SMALL, error) &&
           number_read_wide(&height, parts[3], NUMBER_SMALL, error) && draft_fit(draft, width, height, error);
}

bool xpf_read(Sheet *sheet, const char *text) {
    Location *location = &sheet->reading->draft->location;
    reading_start_place(sheet->reading);
    location->iterations = USUAL_ITERATIONS;
    bool julia = false;
    Row *view = NULL;
    if (!read_commands(sheet, text) || !read_formula(sheet) || !check_commands(sheet) ||
        !sheet_setting(sheet, "maxiter", "iterations") || !sheet_number(sheet, "angle", &location->rotate) ||
        !sheet_switch(sheet, "julia", &julia) || (julia && !sheet_setting(sheet, "juliaseed", "julia")) ||
        !sheet_take(sheet, "view", &view))
        return false;
    location->julia = julia;
    location->flip = true;
    location->rotate = -location->rotate;
    if (!view) reading_warn(sheet->reading, "it has no view, so this is the home view");
    return !view || read_view(sheet->reading->draft, view->value, sheet->reading->error) || sheet_blame(sheet, view);
}
