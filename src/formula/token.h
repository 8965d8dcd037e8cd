// The words of a typed formula.
#pragma once

#include <stdbool.h>

// A break is a semicolon or a line end. A sign is anything else: one character, or two such as "<=".
typedef enum { TOKEN_END, TOKEN_BREAK, TOKEN_NUMBER, TOKEN_NAME, TOKEN_SIGN } TokenKind;

typedef struct {
    const char *text;
    int length;
    TokenKind kind;
} Token;

// The first in the text, past any spaces.
Token token_first(const char *text);
bool token_is(Token token, const char *spelling);
bool tokens_match(Token a, Token b);
// Whether it is one of a list that spaces part.
bool token_is_listed(Token token, const char *list);

// "nan" or "inf", which are refused anywhere.
bool token_is_not_finite(Token token);

static inline Token token_after(Token token) {
    return token_first(token.text + token.length);
}

static inline bool token_is_assigned(Token token) {
    return token.kind == TOKEN_NAME && token_is(token_after(token), "=");
}

static inline bool has_name(const char *text, const char *name) {
    return token_is_listed(token_first(name), text);
}
