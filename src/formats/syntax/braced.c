#include "formats/syntax/braced.h"

#include "text/text.h"

enum { LIST_SIZE = 640 };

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

bool braced_opens_entry(const char *line) {
    const char *brace = line + strcspn(line, "{=;\n");
    return *brace == '{' && brace[strcspn(brace, "}=;\n")] != '}';
}

// Formulas and remarks may stand between the entries, in the same braces. Not every formula is marked as one.
static BlockKind kind_of(const BracedBlock *block, const char *end) {
    static const char *const keys[] = {"reset", "center-mag", "corners=", "initorbit=", "title=", PACKED_KEY};
    if (text_starts_with(block->name, "frm:")) return BLOCK_FORMULA;
    if (names_match(block->name, "comment") || text_starts_with(block->name, "ifs:") ||
        text_starts_with(block->name, "lsys:"))
        return BLOCK_REMARK;
    bool has_pixel = false, opens = braced_opens_entry(block->body.at - 1);
    for (const char *at = block->body.at; at < end; at += *at == ';' ? strcspn(at, "\n") : 1) {
        has_pixel = has_pixel || text_starts_with(at, "pixel");
        for (int key = 0; opens && !has_pixel && is_one_of(at[-1], BLANKS "{") && key < COUNT_OF(keys); key++)
            if (text_starts_with(at, keys[key])) return BLOCK_SAVED_ENTRY;
    }
    return has_pixel ? BLOCK_FORMULA : opens ? BLOCK_ENTRY : BLOCK_REMARK;
}

static void split_formula_name(BracedBlock *block) {
    char *name = block->name;
    const char *word = skip_spaces(name + strcspn(name, "(") + (strchr(name, '(') != NULL));
    snprintf(block->symmetry, sizeof block->symmetry, "%.*s", (int)MIN(strcspn(word, " )"), 15), word);
    const char *start = skip_spaces(name + (text_starts_with(name, "frm:") ? strlen("frm:") : 0));
    size_t length = strcspn(start, " (");
    memmove(name, start, length);
    name[length] = '\0';
}

// The name is the last text before the brace, on its line or above.
bool braced_next_block(TextCursor *cursor, BracedBlock *block) {
    *block->name = '\0';
    for (skip_blanks(cursor); *cursor->at != '{'; skip_blanks(cursor)) {
        if (!*cursor->at) return false;
        size_t length = strcspn(cursor->at, "{;\n");
        snprintf(block->name, BLOCK_NAME_SIZE, "%.*s", (int)MIN(length, BLOCK_NAME_SIZE - 1), cursor->at);
        cursor->at += length;
    }
    cursor->at++;
    block->body = *cursor;
    text_trim(block->name);
    block->closed = skip_body(cursor);
    block->kind = kind_of(block, cursor->at);
    if (block->kind == BLOCK_FORMULA) split_formula_name(block);
    return true;
}

bool braced_next(TextCursor *cursor, BlockKind kind, BracedBlock *block) {
    while (braced_next_block(cursor, block))
        if (MIN(block->kind, BLOCK_ENTRY) == kind) return true;
    return false;
}

// The name as it is spelt wins over one that differs in case.
bool braced_choose(Reading *reading, const char *text, BlockKind kind, BracedBlock *found) {
    const char *wanted = reading->options.entry;
    char list[LIST_SIZE] = "";
    int number = 0;
    TextCursor cursor = {text, 1};
    found->body.at = NULL;
    for (BracedBlock block; braced_next(&cursor, kind, &block);) {
        bool exact = wanted ? strcmp(block.name, wanted) == 0 : ++number >= reading->options.entry_number;
        if (exact || (wanted && !found->body.at && names_match(block.name, wanted))) *found = block;
        if (exact) break;
        list_append(list, sizeof list, block.name);
    }
    if (found->body.at)
        return found->closed || REFUSE(reading, found->body.line, "the entry \"%s\" has no closing }", found->name);
    return *list && wanted ? REFUSE(reading, 0, "there is no entry \"%.60s\"; the entries are %s", wanted, list)
                           : REFUSE(reading, 0, "it has no %s", *list ? "such entry" : "entries");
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
    BracedBlock entry;
    if (!braced_choose(kv->reading, kv->text, BLOCK_ENTRY, &entry)) return false;
    TextCursor body = entry.body;
    skip_blanks(&body);
    if (!text_starts_with(body.at, PACKED_KEY)) return read_body(kv, body);
    kv_add_row(kv, PACKED_KEY, strlen(PACKED_KEY), body.line);
    for (body.at += strlen(PACKED_KEY); *body.at && *body.at != '}'; body.at++) kv_put(kv, *body.at);
    return true;
}

bool braced_parse_body(KeyValues *kv) {
    return read_body(kv, (TextCursor){kv->text, 1});
}

Row *braced_row(const KeyValues *kv, const char *key) {
    for (int i = kv->count - 1; i >= 0; i--)
        if (names_match(kv->rows[i].key, key)) return *kv->rows[i].value ? &kv->rows[i] : NULL;
    return NULL;
}
