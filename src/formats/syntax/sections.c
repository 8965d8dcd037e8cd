#include "formats/syntax/sections.h"

#include "text/text.h"

// Up to a line with "]" alone or, in older files, to the end of the section.
static bool read_block(KeyValues *kv, TextCursor *cursor, const Row *row) {
    for (cursor_finish_line(cursor);; cursor_finish_line(cursor)) {
        cursor_skip(cursor, BLANKS ">");
        if (!*cursor->at) return REFUSE(kv->reading, row->line, "%s: ] is missing", row->key);
        if (*cursor->at == ']' || text_starts_with(cursor->at, "[endsection]")) return true;
        while (!text_ends_line(cursor->at)) kv_put(kv, *cursor->at++);
        kv_put(kv, '\n');
    }
}

bool sections_parse(KeyValues *kv) {
    char section[KEY_SIZE / 2] = "", key[2 * KEY_SIZE];
    TextCursor cursor = {kv->text, 1};
    for (cursor_skip(&cursor, BLANKS ">"); *cursor.at; cursor_finish_line(&cursor), cursor_skip(&cursor, BLANKS ">")) {
        int length = (int)strcspn(cursor.at, "=]\n");
        if (*cursor.at == '[') snprintf(section, sizeof section, "%.*s.", length - 1, cursor.at + 1);
        if (names_match(section, "endsection.")) *section = '\0';
        bool is_wrapped = kv->count && is_digit(*cursor.at) && cursor.at[length] != '=';
        while (is_wrapped && !text_ends_line(cursor.at)) kv_put(kv, *cursor.at++);
        if (is_wrapped || cursor.at[length] != '=') continue;
        snprintf(key, sizeof key, "%s%.*s", section, length - (*cursor.at == '@'), cursor.at + (*cursor.at == '@'));
        const Row *row = kv_add_row(kv, key, strlen(key), cursor.line);
        if (!row) return false;
        cursor.at += length + 1 + strspn(cursor.at + length + 1, " ");
        bool is_block = *cursor.at == '[' || names_match(key, "colors.gradient");
        if (is_block && !read_block(kv, &cursor, row)) return false;
        while (!is_block && !text_ends_line(cursor.at)) kv_put(kv, *cursor.at++);
        kv_trim(kv, " ");
    }
    return true;
}
