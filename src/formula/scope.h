// The names of a typed formula, each with its value at the place that the parser has come to.
#pragma once

#include <stddef.h>

#include "base/error.h"
#include "formula/node.h"
#include "formula/token.h"

typedef enum {
    SYMBOL_BUILT_IN,
    SYMBOL_PARAMETER,
    SYMBOL_SET_ONCE, // no step assigns it
    SYMBOL_VARIABLE,
} SymbolKind;

typedef struct {
    Token token;
    SymbolKind kind;
    NodeId value;
    NodeId at_end; // its value when a paint begins
    int variable;  // its number, if it is one
} Symbol;

// A zeroed one is empty.
typedef struct {
    Symbol *names;
    size_t count, capacity;
} Scope;

void scope_clear(Scope *scope);
// Both are valid until the next is added. NULL if there is no such name, or no memory.
Symbol *scope_find(const Scope *scope, Token token);
Symbol *scope_add(Scope *scope, Token token, SymbolKind kind, NodeId value);
// Says what may have been meant by a name that the scope lacks. It is `called` if a bracket follows it.
void scope_explain(const Scope *scope, Token unknown, bool called, Error *error);
