#include "formula/scope.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/functions.h"
#include "text/text.h"

enum { WORD_SIZE = 32 };

typedef struct {
    char letters[WORD_SIZE];
} Spelling;

void scope_clear(Scope *scope) {
    free(scope->names);
}

Symbol *scope_find(const Scope *scope, Token token) {
    for (size_t i = 0; i < scope->count; i++)
        if (tokens_match(scope->names[i].token, token)) return &scope->names[i];
    return NULL;
}

Symbol *scope_add(Scope *scope, Token token, SymbolKind kind, NodeId value) {
    Symbol *names = array_reserve(scope->names, &scope->capacity, scope->count + 1, sizeof *names);
    if (!names) return NULL;
    scope->names = names;
    names[scope->count] = (Symbol){token, kind, .value = value};
    return &names[scope->count++];
}

static Spelling spelling_of(Token token) {
    Spelling spelling;
    snprintf(spelling.letters, sizeof spelling.letters, "%.*s", token.length, token.text);
    return spelling;
}

// Any short name is one slip from any other, so only its case counts.
static bool is_slip_for(const char *typed, const char *name) {
    return names_match(typed, name) || (strlen(typed) + strlen(name) > 4 && name_is_near(typed, name));
}

// What other languages have, and how it is written here.
static const char *foreign_spelling(const char *typed, bool called) {
    static const char *const functions[][2] = {
        {"real", "re"},
        {"imag", "im"},
        {"cabs mag", "abs"},
        {"norm", "|z|^2"},
        {"arcsin", "asin"},
        {"arccos", "acos"},
        {"arctan", "atan"},
        {"atan2", "arg"},
        {"arcsinh", "asinh"},
        {"arccosh", "acosh"},
        {"arctanh", "atanh"},
        {"sqr", "z^2, or sqrt"},
        {"pow", "a^b"},
        {"sec", "1/cos(z)"},
        {"cot cotan", "1/tan(z)"},
        {"coth cotanh", "1/tanh(z)"},
        {"csc", "1/sin(z)"},
        {"sign", "z/|z|"},
        {"ceil", "-floor(-z)"},
        {"log10", "log(z)/log(10)"},
        {"flip", "i*conj(z)"},
        {"log2", "log(z)/log(2)"},
    };
    static const char *const values[][2] = {{"x", "re(z)"}, {"y", "im(z)"}, {"j", "i"}};
    for (int i = 0; i < (called ? COUNT_OF(functions) : COUNT_OF(values)); i++) {
        const char *const *row = called ? functions[i] : values[i];
        if (word_is_listed(typed, strlen(typed), row[0])) return row[1];
    }
    return NULL;
}

static const char *function_like(const char *typed) {
    const char *near = NULL;
    for (const MathFunction *function = math_functions; function->name; function++) {
        if (names_match(typed, function->name)) return function->name;
        if (!near && is_slip_for(typed, function->name)) near = function->name;
    }
    return near;
}

// Such as "cz" and "sinz". False if it is not two names in a row.
static bool split_in_two(const Scope *scope, Token joined, char *meant, size_t size) {
    for (int length = 1; length < MIN(joined.length, WORD_SIZE); length++) {
        Token head = {joined.text, length, TOKEN_NAME},
              tail = {joined.text + length, joined.length - length, TOKEN_NAME};
        bool is_call = function_named(head);
        if (!(is_call || scope_find(scope, head)) || !(scope_find(scope, tail) || function_named(tail))) continue;
        snprintf(meant, size, "%s%s%s%s", spelling_of(head).letters, is_call ? "(" : "*", spelling_of(tail).letters,
                 is_call ? ")" : "");
        return true;
    }
    return false;
}

static bool guess(const Scope *scope, Token unknown, bool called, char *meant, size_t size) {
    Spelling typed = spelling_of(unknown);
    for (size_t i = 0; !called && i < scope->count; i++) {
        Spelling name = spelling_of(scope->names[i].token);
        if (is_slip_for(typed.letters, name.letters)) return snprintf(meant, size, "%s", name.letters);
    }
    const char *other = foreign_spelling(typed.letters, called);
    if (!other && called) other = function_like(typed.letters);
    if (other) return snprintf(meant, size, "%s", other);
    return split_in_two(scope, unknown, meant, size);
}

void scope_explain(const Scope *scope, Token unknown, bool called, Error *error) {
    Spelling typed = spelling_of(unknown);
    const char *kind = called ? "function" : "name";
    char meant[3 * WORD_SIZE];
    if (token_is_not_finite(unknown))
        error_format(error, STATUS_BAD_INPUT, "%s is not a finite number", typed.letters);
    else if (guess(scope, unknown, called, meant, sizeof meant))
        error_format(error, STATUS_BAD_INPUT, "unknown %s %s; did you mean %s?", kind, typed.letters, meant);
    else
        error_format(error, STATUS_BAD_INPUT, "unknown %s %s%s", kind, typed.letters,
                     called ? "" : ", which is neither assigned nor a parameter");
}
