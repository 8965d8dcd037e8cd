#include "formats/prose/equation.h"

#include "formats/prose/switches.h"
#include "formula/functions.h"
#include "text/text.h"
#include "text/text_buffer.h"

#define OPENERS "({["
#define CLOSERS ")}]"

const char *equation_past_left_side(const char *text) {
    enum { MOST_LENGTH = 16 };
    for (const char *at = text; at - text < MOST_LENGTH && is_one_of(*at, "zZfFcn_{}()[]+1', :=-<>"); at++)
        if (is_one_of(*at, "=>") || text_starts_with(at, "<-")) return at + 1 + strspn(at + 1, " ->");
    return text;
}

// Moves past it. "Z_{n}" and its like are z, "C" is c, and "cz" is two names.
static Token next_token(const char **at) {
    static const char *const indices[] = {"_{n}", "_(n)", "(n)", "[n]", "_n", "_k", "n", ""};
    Token token = token_first(*at);
    *at = token.text + token.length;
    if (token_is(token, "π")) return token_first("pi");
    if (token_is(token, "√")) return token_first("sqrt");
    if (token_is_listed(token, "C cz cz_n")) return *at = token.text + 1, token_first("c");
    for (int i = 0; to_lower(*token.text) == 'z' && i < COUNT_OF(indices); i++) {
        if (!text_starts_with(token.text + 1, indices[i])) continue;
        const char *end = token.text + 1 + strlen(indices[i]);
        if (end >= *at) return *at = end, token_first("z");
    }
    return token;
}

// A name that nothing ties into arithmetic.
static bool is_word(const char *at) {
    Token token = next_token(&at);
    if (token.kind != TOKEN_NAME || token_is_listed(token, "z c i pi pixel") || function_named(token)) return false;
    if (is_one_of(*at, OPENERS) || is_one_of(*skip_spaces(at), "+*/^")) return false;
    return token.length > 1 || is_letter(*skip_spaces(at)) || is_one_of(*skip_spaces(at), ":=");
}

typedef struct {
    const char *end;
    bool has_z, has_c, is_curved; // the last: it has a power or a bracket
    bool in_bars;
} RightSide;

// Whether what follows a value and a space belongs to the sentence again: a word, a point, or a remark in brackets.
static bool resumes_sentence(const RightSide *found, const char *at) {
    if (*at == '|') return !found->in_bars && (at[1] == ' ' || text_ends_line(at + 1));
    if (is_one_of(*at, OPENERS))
        return is_word(at + 1) || is_one_of(at[1 + strcspn(at + 1, "zZ,=\n" OPENERS CLOSERS)], ",=");
    if (*at == '-') return is_word(at + 1) || (found->has_z && found->has_c && is_digit(at[1]));
    return is_digit(*at) || is_word(at) || (text_starts_with(at, "i ") && is_word(at + 1));
}

static RightSide scan_arithmetic(const char *at) {
    RightSide found = {.end = at};
    bool after_value = false;
    for (int depth = 0;; found.end = at) {
        const char *start = skip_spaces(at);
        Token token = next_token(&at);
        bool is_sign = token.kind == TOKEN_SIGN && !(*start & 0x80);
        if (token.kind <= TOKEN_BREAK || text_starts_with(start, "--") || text_starts_with(start, "//")) return found;
        if (is_sign && !is_one_of(*start, depth ? "+-*/^|," OPENERS CLOSERS : "+-*/^|" OPENERS)) return found;
        if (after_value && !depth && start > found.end && resumes_sentence(&found, start)) return found;
        depth += is_one_of(*start, OPENERS) - is_one_of(*start, CLOSERS);
        found.in_bars ^= *start == '|';
        after_value = !is_sign || is_one_of(*start, CLOSERS) || (*start == '|' && !found.in_bars);
        found.has_z |= token_is(token, "z");
        found.has_c |= token_is(token, "c");
        found.is_curved |= is_one_of(*start, "^(");
    }
}

// A sign with a space after it is a bullet or the wall of a table, and a bracket may hold a whole equation.
static bool starts_arithmetic(const char *at) {
    if (is_one_of(*at, "-|")) return at[1] != ' ' && at[1] != '-';
    if (*at == '(') return !is_word(at + 1) && equation_past_left_side(at + 1) == at + 1;
    bool is_greek_factor = is_one_of(*at, "\xce\xcf") && at[1] && is_one_of(at[2], "z*(");
    return is_digit(*at) || (is_letter(*at) && !is_word(at)) || is_greek_factor || text_starts_with(at, "√");
}

static bool is_assigned_aside(const char *text, const char *at) {
    const char *sign = sign_before(text, at), *end = *sign == '=' ? sign_before(text, sign) : "\n", *word = end;
    if (!is_letter(*end)) return *sign == '=';
    while (word > text && is_letter(word[-1])) word--;
    return !word_is_listed(word, end + 1 - word, "formula equation function fractal map");
}

// Without c, only its place tells a step from any other sum.
bool equation_find(Equation *equation, const char *text, const char *at) {
    while (*at) {
        const char *remark = at == text || at[-1] == '\n' ? scan_commented_out(at) : NULL;
        const char *body = is_one_of(*at, "zZfF") ? equation_past_left_side(at) : at;
        if (remark || (body == at && !starts_arithmetic(at))) {
            at = remark ? remark : past_name(at);
            continue;
        }
        RightSide found = scan_arithmetic(body);
        const char *next = skip_spaces(found.end);
        bool stands_out = body > at || (is_one_of(*sign_before(text, at), "\n:") && text_ends_line(next));
        *equation = (Equation){at, body, found.end, found.has_c, is_assigned_aside(text, at)};
        if (found.has_z && !is_one_of(*next, "=<>") && (found.has_c || (found.is_curved && stands_out))) return true;
        at = MAX(found.end, at + 1);
    }
    return false;
}

// Two values side by side multiply, "sin z" is sin(z), and LaTeX's frac{a}{b} becomes (a)/(b).
char *equation_respell(const Equation *equation) {
    TextBuffer text = {0};
    Token before = token_first("");
    for (const char *at = equation->body; at < equation->end;) {
        bool spaced = *at == ' ' && text.length;
        Token token = next_token(&at);
        if (is_one_of(*token.text, OPENERS CLOSERS)) token = token_first(is_one_of(*token.text, OPENERS) ? "(" : ")");
        bool after_value =
            token_is_listed(before, "z c pi )") || (spaced && before.kind != TOKEN_SIGN && !function_named(before));
        bool is_argument = function_named(before) && token_is_listed(token, "z c") && *at != '^';
        const char *gap = after_value && (token.kind == TOKEN_NAME || token_is(token, "(")) ? "*" : spaced ? " " : "";
        if (token_is(token, "frac"))
            text_append(&text, "%s", gap);
        else
            text_append(&text, is_argument ? "%.0s(%.*s)" : "%s%.*s", gap, token.length, token.text);
        if (text_starts_with(at - 1, "}{")) text_append(&text, "/");
        before = token_is(token, "frac") || text_starts_with(at - 1, "}{") ? token_first("*") : token;
    }
    return text_finish(&text);
}
