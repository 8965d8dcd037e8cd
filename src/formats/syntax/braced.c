#include "formats/syntax/braced.h"

#include "text/text.h"

enum { NAME_SIZE = 128, LIST_SIZE = 640 };

typedef struct {
    char name[NAME_SIZE];
    TextCursor body; // just past the opening brace
} Entry;

static void skip_blanks(TextCursor *cursor) {
    for (cursor_skip(cursor, BLANKS); *cursor->at == ';'; cursor_skip(cursor, BLANKS)) cursor_finish_line(cursor);
}

static bool skip_join(TextCursor *cursor) {
    if (*cursor->at != '\\' || *skip_spaces(cursor->at + 1) != '\n') return false;
    cursor->at++;
    cursor_skip(cursor, BLANKS);
    return true;
}

// Moves past quoted text, and adds it to the last row of any list. False unless its quotes close on the same line, or
// on one that a backslash joins to it.
static bool take_quoted(TextCursor *cursor, KeyValues *kv) {
    if (*cursor->at != '"') return false;
    TextCursor end = {cursor->at + 1, cursor->line};
    while (*end.at != '"') {
        if (text_ends_line(end.at)) return false;
        if (!skip_join(&end)) end.at++;
    }
    for (cursor->at++; kv && cursor->at < end.at;)
        if (!skip_join(cursor)) kv_put(kv, *cursor->at++);
    *cursor = (TextCursor){end.at + 1, end.line};
    return true;
}

// False if it has no closing brace.
static bool skip_body(TextCursor *cursor) {
    while (*cursor->at && *cursor->at != '}')
        if (!take_quoted(cursor, NULL) && cursor_step(cursor) == ';') cursor_finish_line(cursor);
    return cursor_step(cursor);
}

// The name is the last text before the brace, on its line or above.
static bool next_block(TextCursor *cursor, Entry *entry) {
    *entry->name = '\0';
    for (skip_blanks(cursor); *cursor->at != '{'; skip_blanks(cursor)) {
        if (!*cursor->at) return false;
        size_t length = strcspn(cursor->at, "{;\n");
        snprintf(entry->name, NAME_SIZE, "%.*s", (int)MIN(length, NAME_SIZE - 1), cursor->at);
        cursor->at += length;
    }
    cursor->at++;
    entry->body = *cursor;
    text_trim(entry->name);
    skip_body(cursor);
    return true;
}

bool braced_opens_entry(const char *line) {
    const char *brace = line + strcspn(line, "{=;\n");
    return *brace == '{' && brace[strcspn(brace, "}=;\n")] != '}';
}

// Formulas and remarks may stand between the entries, in the same braces.
static bool next_entry(TextCursor *cursor, Entry *entry) {
    while (next_block(cursor, entry))
        if (braced_opens_entry(entry->body.at - 1) && !names_match(entry->name, "comment") &&
            !text_starts_with(entry->name, "frm:") && !text_starts_with(entry->name, "ifs:") &&
            !text_starts_with(entry->name, "lsys:"))
            return true;
    return false;
}

// The name as it is spelt wins over one that differs in case.
static bool find_entry(Reading *reading, const char *text, Entry *found) {
    const char *wanted = reading->options.entry;
    char list[LIST_SIZE] = "";
    TextCursor cursor = {text, 1};
    found->body.at = NULL;
    for (Entry entry; next_entry(&cursor, &entry);) {
        bool exact = !wanted || strcmp(entry.name, wanted) == 0;
        if (exact || (!found->body.at && names_match(entry.name, wanted))) *found = entry;
        if (exact) break;
        list_append(list, sizeof list, entry.name);
    }
    if (found->body.at) return true;
    return *list ? REFUSE(reading, 0, "there is no entry \"%.60s\"; the entries are %s", wanted, list)
                 : REFUSE(reading, 0, "it has no entries");
}

// The next character of a word, or '\0' at its end.
static char next_letter(TextCursor *cursor) {
    while (skip_join(cursor)) continue;
    if (is_one_of(*cursor->at, BLANKS ";}")) return '\0';
    return cursor_step(cursor);
}

static void read_value(KeyValues *kv, TextCursor *cursor) {
    take_quoted(cursor, kv);
    for (char letter; (letter = next_letter(cursor));) kv_put(kv, letter);
}

// Somebody may have typed spaces round the "=".
static bool read_word(KeyValues *kv, TextCursor *cursor) {
    char key[KEY_SIZE], letter = '\0';
    size_t length = 0;
    int line = cursor->line;
    while ((letter = next_letter(cursor)) && letter != '=')
        if (length < KEY_SIZE) key[length++] = letter;
    if (!letter && cursor->at[strspn(cursor->at, " ")] == '=') {
        cursor_skip(cursor, " ");
        letter = cursor_step(cursor);
    }
    if (!kv_add_row(kv, key, length, line)) return false;
    if (!letter) return true;
    size_t gap = strspn(cursor->at, " ");
    if (cursor->at[gap + strcspn(cursor->at + gap, BLANKS "=")] != '=') cursor->at += gap;
    read_value(kv, cursor);
    return true;
}

// Whether this is the tail of a value that was wrapped with no backslash: no key looks like it.
static bool is_tail(const KeyValues *kv, const char *word) {
    size_t length = strcspn(word, BLANKS ";}=");
    if (kv->count == 0 || word[length + strspn(word + length, " ")] == '=') return false;
    return !is_letter(*word) || names_match(kv->rows[kv->count - 1].key, "colors");
}

static bool find_body(Reading *reading, const char *text, TextCursor *body) {
    Entry entry;
    if (!find_entry(reading, text, &entry)) return false;
    TextCursor end = *body = entry.body;
    skip_blanks(body);
    return skip_body(&end) || REFUSE(reading, entry.body.line, "the entry \"%s\" has no closing }", entry.name);
}

static bool read_body(KeyValues *kv, TextCursor cursor) {
    for (;;) {
        int last_line = cursor.line;
        skip_blanks(&cursor);
        if (*cursor.at == '}' || !*cursor.at) return true;
        if (skip_join(&cursor)) continue;
        if (cursor.line != last_line && is_tail(kv, cursor.at))
            read_value(kv, &cursor);
        else if (!read_word(kv, &cursor))
            return false;
    }
}

bool braced_parse(KeyValues *kv) {
    TextCursor body;
    if (!find_body(kv->reading, kv->text, &body)) return false;
    if (!text_starts_with(body.at, PACKED_KEY)) return read_body(kv, body);
    kv_add_row(kv, PACKED_KEY, strlen(PACKED_KEY), body.line);
    for (body.at += strlen(PACKED_KEY); *body.at && *body.at != '}'; body.at++) kv_put(kv, *body.at);
    return true;
}

bool braced_parse_body(KeyValues *kv) {
    return read_body(kv, (TextCursor){kv->text, 1});
}
