#include "formats/syntax/commands.h"

#include "text/text.h"

// Whether a long fraction goes on after a line break. If that is wrong, the command lacks a number and is refused.
static bool is_wrapped(const KeyValues *kv, const Row *row, const char *next) {
    enum { LEAST_DIGITS = 8 };
    if (kv->end - row->value < LEAST_DIGITS || strspn(kv->end - LEAST_DIGITS, DIGITS) < LEAST_DIGITS) return false;
    return is_digit(*next) && !is_one_of(next[strspn(next, DIGITS)], ".,");
}

// The value is the arguments, with one space between them and without the quote before a symbol.
static bool read_arguments(KeyValues *kv, TextCursor *cursor, const Row *row) {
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

bool commands_parse(KeyValues *kv) {
    TextCursor cursor = {kv->text, 1};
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
