#include "formats/detect.h"

#include "formats/programs/programs.h"
#include "formats/settings/values.h"
#include "formats/syntax/braced.h"
#include "formats/syntax/commands.h"
#include "formats/syntax/keyed.h"
#include "formats/syntax/sections.h"
#include "text/text.h"

// A title above another format could have any other key.
static bool is_telling_key(const Key *key) {
    static const char *const telling[] = {"format", "re", "im", "real", "imag", "zoom"};
    if (name_index(key->name, telling, COUNT_OF(telling)) >= 0) return !is_letter(*key->value) && key->separator != ' ';
    return f3_owns_key(key->name) ||
           (names_match(key->name, "Colors") && key->value[strcspn(key->value, ",\n")] == ',');
}

static bool starts_command(const char *line) {
    static const char *const commands[] = {"initstate", "view ",         "formula ",      "maxiter ",
                                           "palette ",  "palettecolors", "defaultpalette"};
    for (int index = 0; *line == '(' && index < COUNT_OF(commands); index++)
        if (text_starts_with(line + 1 + strspn(line + 1, " "), commands[index])) return true;
    return false;
}

static bool is_known_key(const char *name) {
    return setting_find(name) || names_match(name, "Colors") || kfr_owns_key(name);
}

// The syntax that only this line's format has. `hint` becomes the one that is likely.
static Syntax syntax_of_line(const char *line, int *level_lines, Syntax *hint) {
    Key key;
    if (is_one_of(*line, ";#")) return SYNTAX_NONE;
    if (text_starts_with(line, "gnofract4d parameter file")) return SYNTAX_SECTIONS;
    if (value_count_levels(line) == 3 && *line != '-') return ++*level_lines > 1 ? SYNTAX_LEVELS : SYNTAX_NONE;
    if (starts_command(line)) return SYNTAX_COMMANDS;
    if (text_starts_with(line, "[[formula]]") || text_starts_with(line, "[location]")) return SYNTAX_KEYED;
    if (braced_opens_entry(line) && (*line != '{' || *hint != SYNTAX_KEYED)) return SYNTAX_BRACED;
    if (!keyed_scan_key(line, &key)) return SYNTAX_NONE;
    if (is_known_key(key.name) || key.separator == '=') *hint = SYNTAX_KEYED;
    return is_telling_key(&key) ? SYNTAX_KEYED : SYNTAX_NONE;
}

static Syntax syntax_of_lines(const char *text) {
    Syntax hint = SYNTAX_NONE;
    int level_lines = 0;
    for (text += strspn(text, BLANKS ">"); *text; text += strspn(text, BLANKS ">")) {
        Syntax syntax = syntax_of_line(text, &level_lines, &hint);
        if (syntax != SYNTAX_NONE) return syntax;
        text += strcspn(text, "\n");
    }
    return hint;
}

// Whether a word of the text is one of these, with any "=" that follows it.
static bool has_word(const char *text, const char *words) {
    for (const char *at = text; *at; at += strspn(at, BLANKS "{")) {
        char word[KEY_SIZE];
        size_t length = strcspn(at, BLANKS "{=");
        bool is_key = at[length + strspn(at + length, " ")] == '=';
        snprintf(word, sizeof word, "%.*s%s", (int)MIN(length, KEY_SIZE / 2), at, is_key ? "=" : "");
        if (word_is_listed(word, text_starts_with(word, "::") ? 2 : strlen(word), words)) return true;
        at += strcspn(at, BLANKS "{");
    }
    return false;
}

// JSON and code have braces too.
Syntax detect_syntax(const char *text) {
    Syntax syntax = syntax_of_lines(text);
    if (text_starts_with(text, "format = ")) return syntax; // a typed formula may have any words
    if (syntax <= SYNTAX_KEYED && has_word(text, "center-mag= corners= params= reset=")) return SYNTAX_ARGUMENTS;
    if (syntax == SYNTAX_BRACED &&
        !has_word(text,
                  "center-mag= corners= type= colors= 3d= reset reset= index= layers= entry= gradient: " PACKED_KEY))
        return SYNTAX_NONE;
    return syntax;
}

Syntax detect_and_parse(KeyValues *kv) {
    static KeyValueParser *const parsers[SYNTAX_LEVELS + 1] = {
        [SYNTAX_KEYED] = keyed_parse,       [SYNTAX_BRACED] = braced_parse,     [SYNTAX_ARGUMENTS] = braced_parse_body,
        [SYNTAX_COMMANDS] = commands_parse, [SYNTAX_SECTIONS] = sections_parse,
    };
    Syntax syntax = detect_syntax(kv->text);
    kv->parsed = !parsers[syntax] || parsers[syntax](kv);
    return syntax;
}

bool detect_location(const char *text) {
    Syntax syntax = syntax_of_lines(text);
    return syntax != SYNTAX_NONE && syntax != SYNTAX_LEVELS;
}

// "[[stop]]", a slip such as "[stop]", or "stop = [".
static bool starts_stops(const char *line) {
    const char *name = skip_spaces(line + strspn(line, "["));
    if (!text_starts_with(name, "stop")) return false;
    const char *after = name + strlen("stop");
    if (*line == '[') return *skip_spaces(after + (*after == 's')) == ']';
    after = skip_spaces(after);
    return *after == '=' && *skip_spaces(after + 1) == '[';
}

bool detect_tour(const char *text) {
    for (text += strspn(text, BLANKS ">"); *text; text += strspn(text, BLANKS ">")) {
        if (starts_stops(text)) return true;
        text += strcspn(text, "\n");
    }
    return false;
}
