#include "formats/prose/switches.h"

#include "text/number.h"
#include "text/text.h"

enum { MOST_KEY_LENGTH = 48, MOST_OBJECT_LENGTH = 400 };

const char *scan_switch(const char *text, bool *on) {
    size_t length = is_digit(*text) ? strspn(text, DIGITS "./") : word_length(text);
    *on = word_is_listed(text, length, "true on yes enabled 1");
    if (!*on && !word_is_listed(text, length, "false off no disabled none null nil undefined 0")) return NULL;
    const char *next = skip_spaces(text + length);
    bool goes_on = is_letter(*next) ? !is_one_of(*skip_spaces(next + word_length(next)), ":=_")
                                    : is_digit(*text) && number_starts(next + is_one_of(*next, ",;"));
    return goes_on ? NULL : text + length;
}

const char *scan_enabled(const char *key, bool *on) {
    size_t length = word_length(key);
    return word_is_listed(key, length, "enabled active")
               ? scan_switch(key + length + strspn(key + length, " :=" QUOTES), on)
               : NULL;
}

// NULL for one that is long, or has braces inside it.
static const char *object_end(const char *object) {
    size_t indent = *object == '\n' ? strspn(object + 1, " ") : 0;
    if (*object != '{' && !indent) return NULL;
    for (const char *at = object + 1; at - object < MOST_OBJECT_LENGTH && *at != '{'; at++) {
        if (!*at || (indent && *at == '\n' && strspn(at + 1, " ") != indent)) return at;
        if (*at == '}') return at + 1;
    }
    return NULL;
}

const char *scan_disabled_object(const char *key) {
    const char *mark = key;
    while (mark - key < MOST_KEY_LENGTH && (is_letter(*mark) || is_one_of(*mark, QUOTES " _-"))) mark++;
    if (!is_one_of(*mark, ":=")) return NULL;
    const char *object = skip_spaces(mark + 1), *end = object_end(object);
    bool on = true;
    for (const char *at = object; end && at < end; at++)
        if (!is_letter(at[-1]) && at[-1] != '_' && scan_enabled(at, &on)) return on ? NULL : end;
    return NULL;
}

// A heading of Markdown starts with a capital.
const char *scan_commented_out(const char *line) {
    if (text_starts_with(line, "- [ ]") || text_starts_with(line, "[ ]")) return line + strcspn(line, "\n");
    if (text_starts_with(line, "/*")) {
        size_t length = strcspn(line + 2, "/");
        return line[2 + length] && line[1 + length] == '*' && memchr(line, '=', length) ? line + length + 3 : NULL;
    }
    size_t sign = text_starts_with(line, "//") || text_starts_with(line, "-- ") ? 2 : is_one_of(*line, "#;%");
    if (text_starts_with(line, "<!--")) sign = strlen("<!--");
    const char *key = skip_spaces(line + sign), *mark = key;
    while (mark - key < MOST_KEY_LENGTH && (is_letter(*mark) || is_one_of(*mark, DIGITS QUOTES " _.->"))) mark++;
    bool is_heading = *mark == ':' && (is_capital(*key) || memchr(key, ' ', mark - key));
    if (!sign || mark == key || !is_one_of(*mark, ":=") || is_heading) return NULL;
    return mark + strcspn(mark, "\n");
}
