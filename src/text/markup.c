#include "text/markup.h"

#include <stdlib.h>
#include <string.h>

#include "base/common.h"
#include "text/text.h"

enum { MOST_TAG_LENGTH = 300, MOST_GROUP_LENGTH = 4000, MOST_GROWTH = 3 };

typedef struct {
    const char *at;
    char *start, *out;
    const char *idle_brace; // one that closes a group of LaTeX whose opening brace was dropped
} Stripper;

static void put(Stripper *stripper, const char *text) {
    while (*text) *stripper->out++ = *text++;
}

static char last_put(const Stripper *stripper) {
    return (char)(stripper->out > stripper->start ? stripper->out[-1] : '\n');
}

static bool strip_spelling(Stripper *stripper) {
    static const char *const spellings[][2] = {
        {"°", " deg"},       {"·", "*"},
        {"⋅", "*"},          {"∙", "*"},
        {"✕", "*"},          {"≈", "="},
        {"≃", "="},          {"≅", "="},
        {"∈", "="},          {"→", "->"},
        {"↦", "->"},         {"←", "="},
        {"≤", "<"},          {"…", "..."},
        {"│", "|"},          {"ℜ", "Re"},
        {"ℑ", "Im"},         {"ⅈ", "i"},
        {"₀", "0"},          {"ₙ₊₁", ""},
        {"ₙ", ""},           {"&amp;", "&"},
        {"&nbsp;", " "},     {"&minus;", "-"},
        {"&#8722;", "-"},    {"&ndash;", "-"},
        {"&times;", "*"},    {"&#215;", "*"},
        {"&quot;", "\""},    {"&lt;", "<"},
        {"&gt;", ">"},       {"&deg;", " deg"},
        {"^\\circ", " deg"}, {"^{\\circ}", " deg"},
        {"\\,", ""},         {"\\!", ""},
        {"\\;", " "},        {"\\:", " "},
        {"\\\\", ";"},       {"\\n", "\n"},
        {"\\", ""},          {"&=", "="},
        {"{,}", ","},        {"{.}", "."},
        {"{-}", "-"},        {"*^", "e"},
        {"`", ""},           {"$", ""},
        {"__", ""},
    };
    for (int index = 0; index < COUNT_OF(spellings); index++) {
        if (!text_starts_with(stripper->at, spellings[index][0])) continue;
        put(stripper, spellings[index][1]);
        stripper->at += strlen(spellings[index][0]);
        return true;
    }
    return false;
}

// Moves past the opening brace of a group with no other inside it.
static void open_group(Stripper *stripper) {
    const char *end = stripper->at + 1;
    while (end - stripper->at < MOST_GROUP_LENGTH && *end && !is_one_of(*end, "{}")) end++;
    if (*end != '}') return;
    stripper->idle_brace = end;
    stripper->at++;
}

// Braces round a command, or round what it styles, only group. A tie is a space.
static bool strip_latex(Stripper *stripper) {
    static const char *const commands[][2] = {
        {"text textrm textbf textit texttt mathrm mathbf mathit mathtt mbox rm operatorname num left right", ""},
        {"times cdot", "*"},
        {"approx simeq sim in", "="},
        {"mapsto to rightarrow", "->"},
        {"le leq", "<"},
        {"ldots dots cdots", "..."},
        {"quad qquad", " "},
        {"imath", "i"},
        {"degree", " deg"},
    };
    const char *at = stripper->at;
    if (at == stripper->idle_brace || (*at == '~' && last_put(stripper) != ' ' && at[1] != ' ')) {
        if (*stripper->at++ == '~') put(stripper, " ");
        return true;
    }
    if (*at == '{' && at[1] == '\\' && is_letter(at[2]) && last_put(stripper) != '^') open_group(stripper);
    for (int index = 0; *at == '\\' && index < COUNT_OF(commands); index++) {
        size_t length = word_length(at + 1);
        if (!word_is_listed(at + 1, length, commands[index][0])) continue;
        put(stripper, commands[index][1]);
        stripper->at += 1 + length;
        if (*stripper->at == '{') open_group(stripper);
    }
    return stripper->at > at;
}

// The place past the dash of "- 0.5" or "- -0.5" on the next line, or NULL.
static const char *number_item(const char *line_end) {
    if (*line_end != '\n') return NULL;
    const char *dash = skip_spaces(line_end + 1);
    if (!text_starts_with(dash, "- ")) return NULL;
    const char *number = skip_spaces(dash + 1);
    return is_digit(number[strspn(number, QUOTES "+-.")]) ? dash + 1 : NULL;
}

// Two or more such lines below a key are a list of YAML, and their dashes no signs.
static bool strip_list(Stripper *stripper) {
    const char *item = *stripper->at == ':' ? number_item(skip_spaces(stripper->at + 1)) : NULL;
    if (!item || !number_item(item + strcspn(item, "\n"))) return false;
    for (const char *before = ":\n["; item; before = ",\n", item = number_item(stripper->at)) {
        put(stripper, before);
        for (stripper->at = item; !text_ends_line(stripper->at);) *stripper->out++ = *stripper->at++;
    }
    put(stripper, "]");
    return true;
}

static bool strip_superscripts(Stripper *stripper) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"};
    const char *first = stripper->at;
    for (int index = 0; index < COUNT_OF(raised); index++) {
        if (!text_starts_with(stripper->at, raised[index])) continue;
        if (stripper->at == first) put(stripper, "^");
        *stripper->out++ = DIGITS "+-"[index];
        stripper->at += strlen(raised[index]);
        index = -1;
    }
    return stripper->at > first;
}

// Between two numbers, one star multiplies and two raise. Elsewhere two are emphasis.
static bool strip_stars(Stripper *stripper) {
    if (!text_starts_with(stripper->at, "**")) return false;
    stripper->at += 2;
    bool follows_value = is_digit(last_put(stripper)) || last_put(stripper) == 'z';
    if (follows_value && is_digit(stripper->at[is_one_of(*stripper->at, "-(")])) put(stripper, "^");
    return true;
}

// What stands for a tag of HTML or BBCode; NULL for another name.
static const char *known_tag(const char *name, size_t length, bool closes) {
    if (word_is_listed(name, length, "sup")) return closes ? "" : "^";
    if (word_is_listed(name, length, "td th dt")) return closes ? "|" : "";
    if (word_is_listed(name, length, "br")) return "\n";
    if (word_is_listed(name, length, "p div li tr dd h1 h2 h3 h4 pre code quote")) return closes ? "\n" : "";
    bool is_style = word_is_listed(name, length,
                                   "a b i u s em strong span font tt sub ul ol dl list table thead tbody url img "
                                   "color size spoiler blockquote html body");
    return is_style ? "" : NULL;
}

// An element of XML becomes a key, and its attributes stay as they are.
static bool strip_tag(Stripper *stripper) {
    const char *at = stripper->at;
    if (!is_one_of(*at, "<[")) return false;
    bool closes = at[1] == '/', is_angled = *at == '<';
    const char *name = at + 1 + closes, *name_end = name;
    while (is_letter(*name_end) || is_one_of(*name_end, DIGITS "_")) name_end++;
    const char *end = name_end;
    while (end - at < MOST_TAG_LENGTH && *end && !is_one_of(*end, is_angled ? "<>" : "[]")) end++;
    if (!is_letter(*name) || *end != (is_angled ? '>' : ']') || !is_one_of(*name_end, " =/>]")) return false;
    const char *known = known_tag(name, name_end - name, closes);
    if (!known && (!is_angled || name_end != end)) return false;
    put(stripper, known ? known : closes ? ";" : "");
    if (!known && !closes) {
        while (name < name_end) *stripper->out++ = *name++;
        put(stripper, "=");
    }
    stripper->at = end + 1;
    return true;
}

// Most links lead to music or a video.
static bool may_hold_place(const char *at, const char *end) {
    for (; at < end; at++)
        if ((*at == '.' && is_digit(at[1]) && is_digit(at[-1])) || text_starts_with(at, "zoom=") ||
            (is_one_of(at[-1], "?&#") && (text_starts_with(at, "re=") || text_starts_with(at, "x="))))
            return true;
    return false;
}

// A plus stands for a space, unless it is an exponent's.
static size_t decode_query(char *bytes, const char *at, const char *end) {
    size_t size = 0;
    for (const char *start = at; at < end; at++) {
        char letter = *at;
        if (letter == '%' && end - at > 2 && is_one_of(at[1], HEX_DIGITS) && is_one_of(at[2], HEX_DIGITS)) {
            letter = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        } else if (letter == '+' && !(at - start >= 2 && to_lower(at[-1]) == 'e' && is_digit(at[-2]))) {
            letter = ' ';
        } else if (letter == '#' || letter == ';') {
            letter = at - start >= 4 && text_starts_with(at - 4, "&amp;") ? letter : '&';
        }
        bytes[size++] = letter;
    }
    return size;
}

char *markup_decode_query(const char *at, const char *end) {
    char *bytes = malloc(end - at);
    char *text = bytes ? text_decode(bytes, decode_query(bytes, at, end), &(Error){0}) : NULL;
    free(bytes);
    return text;
}

static void strip(Stripper *stripper, bool has_links);

static void put_query(Stripper *stripper, const char *at, const char *end) {
    char *text = markup_decode_query(at, end);
    Stripper inner = {text ? text : "", stripper->start, .out = stripper->out};
    strip(&inner, false);
    stripper->out = inner.out;
    free(text);
}

static bool strip_link(Stripper *stripper) {
    const char *at = stripper->at;
    if (!text_starts_with(at, "http://") && !text_starts_with(at, "https://") && !text_starts_with(at, "www."))
        return false;
    const char *end = at + strcspn(at, BLANKS "<>\""), *path = at + (is_one_of(*at, "hH") ? strlen("http://x") : 1);
    while (path < end && !is_one_of(*path, "/?#")) path++;
    const char *query = path;
    while (query < end && !is_one_of(*query, "?#")) query++;
    if (may_hold_place(query, end))
        put_query(stripper, query, end);
    else if (may_hold_place(path, end))
        put_query(stripper, path, end);
    stripper->at = end;
    return true;
}

static void strip(Stripper *stripper, bool has_links) {
    while (*stripper->at) {
        char letter = *stripper->at;
        bool is_ordinary = is_digit(letter) || is_letter(letter) || is_one_of(letter, BLANKS);
        bool stripped = is_ordinary ? has_links && strip_link(stripper)
                                    : strip_tag(stripper) || strip_stars(stripper) || strip_superscripts(stripper) ||
                                          strip_list(stripper) || strip_latex(stripper) || strip_spelling(stripper);
        if (!stripped) *stripper->out++ = *stripper->at++;
    }
}

char *markup_strip(const char *text) {
    char *plain = malloc(MOST_GROWTH * strlen(text) + 1);
    if (!plain) return NULL;
    Stripper stripper = {text, plain, .out = plain};
    strip(&stripper, true);
    *stripper.out = '\0';
    return plain;
}
