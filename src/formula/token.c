#include "formula/token.h"

#include "text/text.h"

// In "2e3" the e belongs to the number, and in "2exp(z)" it does not.
static const char *skip_number(const char *text) {
    text += strspn(text, DIGITS);
    if (*text == '.') text += 1 + strspn(text + 1, DIGITS);
    if (!is_one_of(*text, "eE")) return text;
    const char *exponent = text + 1 + is_one_of(text[1], "+-");
    return is_digit(*exponent) ? exponent + strspn(exponent, DIGITS) : text;
}

static const char *skip_name(const char *text) {
    while (is_letter(*text) || is_digit(*text) || *text == '_') text++;
    return text;
}

static const char *skip_sign(const char *text) {
    if (is_one_of(*text, "<>=!") && text[1] == '=') return text + 2;
    do text++;
    while ((*text & 0xc0) == 0x80); // the rest of a character in UTF-8
    return text;
}

Token token_first(const char *text) {
    text = skip_spaces(text);
    if (!*text) return (Token){text, 0, TOKEN_END};
    if (is_one_of(*text, ";\n")) return (Token){text, 1, TOKEN_BREAK};
    if (is_digit(text[*text == '.'])) return (Token){text, (int)(skip_number(text) - text), TOKEN_NUMBER};
    if (is_letter(*text) || *text == '_') return (Token){text, (int)(skip_name(text) - text), TOKEN_NAME};
    return (Token){text, (int)(skip_sign(text) - text), TOKEN_SIGN};
}

bool token_is(Token token, const char *spelling) {
    return strncmp(token.text, spelling, (size_t)token.length) == 0 && !spelling[token.length];
}

bool tokens_match(Token a, Token b) {
    return a.length == b.length && memcmp(a.text, b.text, (size_t)a.length) == 0;
}

bool token_is_listed(Token token, const char *list) {
    for (Token listed = token_first(list); listed.kind != TOKEN_END; listed = token_after(listed))
        if (tokens_match(token, listed)) return true;
    return false;
}

bool token_is_not_finite(Token token) {
    return word_is_listed(token.text, (size_t)token.length, "nan inf infinity");
}
