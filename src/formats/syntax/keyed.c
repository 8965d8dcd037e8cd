#include "formats/syntax/keyed.h"

#include "text/number.h"
#include "text/text.h"

enum { MOST_DEPTH = 8, LEAST_WRAPPED_LENGTH = 16 };

#define NUMBER_CHARACTERS DIGITS ".,eE+- "

typedef struct {
    KeyValues *kv;
    TextCursor cursor;
    int depth; // of inline tables
} Parser;

static bool read_pair(Parser *parser, const char *table, const Key *key);

// Copies a name without its quotes, and returns the place after it, or NULL if there is none.
static const char *scan_name(const char *text, char *name) {
    int length = 0;
    for (const char *start = text; is_letter(*text) || is_one_of(*text, DIGITS QUOTES "_-. "); text++) {
        if (text - start == KEY_SIZE - 1) return NULL;
        if (!is_one_of(*text, QUOTES)) name[length++] = *text;
    }
    while (length > 0 && name[length - 1] == ' ') length--;
    name[length] = '\0';
    return is_letter(*name) ? text : NULL;
}

// As in "Zoom 1e5".
static bool scan_unmarked_key(const char *text, Key *key) {
    int length = 0;
    for (; length < KEY_SIZE - 1 && is_letter(text[length]); length++) key->name[length] = text[length];
    key->name[length] = '\0';
    key->separator = ' ';
    key->value = skip_spaces(text + length);
    return length > 0 && text[length] == ' ' && number_starts(key->value) &&
           text_ends_line(key->value + strspn(key->value, NUMBER_CHARACTERS));
}

static bool scan_marked_key(const char *text, Key *key) {
    const char *end = scan_name(text, key->name);
    if (end) end = skip_spaces(end);
    if (!end || !is_one_of(*end, "=:")) return false;
    key->separator = *end;
    key->value = skip_spaces(end + 1);
    return true;
}

bool keyed_scan_key(const char *text, Key *key) {
    return scan_marked_key(text, key) || scan_unmarked_key(text, key);
}

static bool starts_comment(const char *text) {
    return *text == '#' || text_starts_with(text, "//");
}

// Blank lines and comments too.
static void skip_blanks(TextCursor *cursor) {
    for (cursor_skip(cursor, BLANKS); starts_comment(cursor->at); cursor_skip(cursor, BLANKS))
        cursor_finish_line(cursor);
}

static Row *add_row(Parser *parser, const char *table, const char *name, char separator) {
    char key[2 * KEY_SIZE];
    snprintf(key, sizeof key, "%s%s%s", table, *table ? "." : "", name);
    Row *row = kv_add_row(parser->kv, key, strlen(key), parser->cursor.line);
    if (row) row->separator = separator;
    return row;
}

// Line breaks are dropped with the blanks round them, since only wrapping puts them in a value, unless that is a typed
// formula between triple quotes.
static bool read_string(Parser *parser, const Row *row) {
    TextCursor *cursor = &parser->cursor;
    const char quote = *cursor->at, triple[] = {quote, quote, quote, '\0'};
    const char *closer = text_starts_with(cursor->at, triple) ? triple : triple + 2;
    const char *name = strchr(row->key, '.') ? strrchr(row->key, '.') + 1 : row->key;
    bool has_lines = closer == triple && source_part_named(name) < SOURCE_PARTS;
    for (cursor->at += strlen(closer); !text_starts_with(cursor->at, closer);) {
        char letter = cursor_step(cursor);
        if (!letter || (letter == '=' && closer != triple && cursor->line != row->line))
            return REFUSE(parser->kv->reading, row->line, "%s: the closing quote is missing", row->key);
        bool escapes = letter == '\\' && quote == '"';
        if ((letter == '\n' && !has_lines) || (letter == '\\' && *skip_spaces(cursor->at) == '\n')) {
            kv_trim(parser->kv, " ");
            cursor_skip(cursor, BLANKS);
            continue;
        }
        kv_put(parser->kv, letter);
        if (escapes && is_one_of(*cursor->at, "\"\\")) kv_put(parser->kv, cursor_step(cursor));
    }
    cursor->at += strlen(closer);
    return true;
}

// Whether another key follows a number on its line, as in "re = -0.75, im = 0.1".
static bool starts_next_key(const char *text) {
    Key key;
    return is_letter(*text) && is_one_of(text[-1], " ,;") && scan_marked_key(text, &key) && !strchr(key.name, ' ');
}

static bool starts_color(const char *text) {
    return *text == '#' && strspn(text + 1, HEX_DIGITS) == 6;
}

static void copy_bare_line(Parser *parser, const Row *row) {
    bool is_number = number_starts(*row->value ? row->value : parser->cursor.at);
    bool has_colors = starts_color(*row->value ? row->value : parser->cursor.at);
    for (const char **at = &parser->cursor.at; !text_ends_line(*at); ++*at) {
        if (starts_comment(*at) && !(has_colors && starts_color(*at))) break;
        if ((parser->depth && is_one_of(**at, ",}")) || (is_number && starts_next_key(*at))) break;
        kv_put(parser->kv, **at);
    }
    kv_trim(parser->kv, " \\");
}

// A short number without a fraction is whole as it is, and digits below it are more likely a mistake than its tail.
static bool may_continue(const KeyValues *kv, const char *value) {
    if (kv->end - value >= LEAST_WRAPPED_LENGTH) return !is_letter(*value);
    return !value[strspn(value, "+-")] || (strpbrk(value, ".,") && !strpbrk(value, "eE"));
}

static bool is_line_of_digits(const char *text) {
    size_t length = strspn(text, NUMBER_CHARACTERS "\\");
    return text_ends_line(text + length) && text[strspn(text, ".,eE+- ")] && is_digit(text[strspn(text, ".,eE+- ")]);
}

static void read_bare(Parser *parser, const Row *row) {
    copy_bare_line(parser, row);
    while (*parser->cursor.at == '\n' && may_continue(parser->kv, row->value)) {
        TextCursor next = parser->cursor;
        cursor_skip(&next, BLANKS ">");
        if (!is_line_of_digits(next.at)) break;
        for (parser->cursor = next; !text_ends_line(parser->cursor.at);) kv_put(parser->kv, *parser->cursor.at++);
        kv_trim(parser->kv, " \\");
    }
    kv_trim(parser->kv, " ,;");
}

static bool read_inline_table(Parser *parser, const Row *row) {
    TextCursor *cursor = &parser->cursor;
    if (++parser->depth > MOST_DEPTH) return REFUSE(parser->kv->reading, row->line, "tables are nested too deeply");
    do {
        cursor->at++;
        skip_blanks(cursor);
        Key key;
        if (scan_marked_key(cursor->at, &key) && !read_pair(parser, row->key, &key)) return false;
        skip_blanks(cursor);
    } while (*cursor->at == ',');
    parser->depth--;
    return cursor_step(cursor) == '}' || REFUSE(parser->kv->reading, row->line, "%s: } is missing", row->key);
}

// The array's own row marks its first table.
static bool read_inline_tables(Parser *parser, Row *row) {
    TextCursor *cursor = &parser->cursor;
    for (row->separator = '['; read_inline_table(parser, row);) {
        skip_blanks(cursor);
        cursor->at += *cursor->at == ',';
        skip_blanks(cursor);
        if (*cursor->at != '{')
            return cursor_step(cursor) == ']' || REFUSE(parser->kv->reading, row->line, "%s: ] is missing", row->key);
        if (!add_row(parser, "", row->key, '[')) break;
    }
    return false;
}

// The value is the items as they stand, without brackets, quotes and comments.
static bool read_array(Parser *parser, Row *row) {
    TextCursor *cursor = &parser->cursor;
    cursor->at++;
    skip_blanks(cursor);
    if (*cursor->at == '{') return read_inline_tables(parser, row);
    for (int open = 1; open > 0;) {
        if (*cursor->at == '#' && !is_one_of(cursor->at[-1], QUOTES)) cursor_finish_line(cursor);
        char letter = cursor_step(cursor);
        if (!letter) return REFUSE(parser->kv->reading, row->line, "%s: ] is missing", row->key);
        open += (letter == '[') - (letter == ']');
        kv_put(parser->kv, is_one_of(letter, QUOTES "[]\n") ? ' ' : letter);
    }
    kv_trim(parser->kv, " ,");
    return true;
}

static bool read_pair(Parser *parser, const char *table, const Key *key) {
    bool is_toml = key->separator == '=' || parser->depth;
    Row *row = add_row(parser, is_toml ? table : "", key->name, key->separator);
    if (!row) return false;
    row->indented = parser->cursor.line > 1 && parser->cursor.at[-1] == ' ';
    const char *value = parser->cursor.at = key->value;
    if (is_one_of(*value, QUOTES) && (is_toml || value[1 + strcspn(value + 1, QUOTES "\n")] == *value))
        return read_string(parser, row);
    if (is_toml && *value == '[') return read_array(parser, row);
    if (is_toml && *value == '{') return read_inline_table(parser, row);
    read_bare(parser, row);
    return true;
}

// "[name]" or "[[name]]". Returns how many brackets it has on each side, or 0 if it is neither.
static int scan_header(TextCursor *cursor, char *table) {
    char name[KEY_SIZE];
    size_t brackets = strspn(cursor->at, "[");
    const char *end = brackets ? scan_name(skip_spaces(cursor->at + brackets), name) : NULL;
    if (!end || brackets > 2 || strspn(end, "]") != brackets || strchr(name, ' ')) return 0;
    memcpy(table, name, KEY_SIZE);
    cursor->at = end + brackets;
    return (int)brackets;
}

static bool read_other_text(Parser *parser) {
    if (!add_row(parser, "", "", '\0')) return false;
    while (!text_ends_line(parser->cursor.at)) kv_put(parser->kv, *parser->cursor.at++);
    return true;
}

static bool read_lines(KeyValues *kv) {
    Parser parser = {kv, {kv->text, 1}, 0};
    TextCursor *cursor = &parser.cursor;
    char table[KEY_SIZE] = "";
    // Mail quotes with ">", and forums fence text between lines of "```".
    for (bool read = true; read; cursor->at += *cursor->at == ',') {
        cursor_skip(cursor, BLANKS ">");
        if (!*cursor->at) return true;
        Key key;
        int brackets = scan_header(cursor, table);
        if (brackets)
            read = brackets == 1 || add_row(&parser, "", table, '[');
        else if (starts_comment(cursor->at) || *cursor->at == ';' || text_starts_with(cursor->at, "```"))
            cursor_finish_line(cursor);
        else
            read = keyed_scan_key(cursor->at, &key) ? read_pair(&parser, table, &key) : read_other_text(&parser);
    }
    return false;
}

// A title may start like a key that follows, as the subject of a mail does: "Re: deep spirals".
static void mark_title(KeyValues *kv) {
    Row *first = kv->rows;
    if (kv->count == 0 || first->separator != ':' || !is_letter(*first->value)) return;
    for (const Row *row = first + 1; row < first + kv->count; row++)
        if (names_match(row->key, first->key) || (names_match(row->key, "real") && row->separator == '='))
            *first->key = '\0';
}

bool keyed_parse(KeyValues *kv) {
    bool parsed = read_lines(kv);
    mark_title(kv);
    return parsed;
}
