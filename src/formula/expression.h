// The grammar of a value, from the loosest binding to the tightest:
//     or;  and;  not;  one comparison;  + and -;  * and /;  a sign;  a number before a name or a bracket;  ^
#pragma once

#include "formula/graph.h"
#include "formula/mistake.h"
#include "formula/scope.h"

enum { MOST_NESTING = 200 };

typedef struct {
    Graph *graph;
    Scope scope;
    Mistake *mistake; // its status is STATUS_OK until there is one, and its part the one being read
    const char *text; // of that part
    Token token;      // the next
    int nesting;
    int brackets; // that are open, so that a line end closes nothing
    bool in_bars;
} FormulaParser;

// Does nothing after a mistake.
void parser_begin(FormulaParser *parser, SourcePart part, const char *text);
void parser_advance(FormulaParser *parser);
// Notes the mistake if it is the first, and passes over the rest of the text.
NodeId parser_fail(FormulaParser *parser, Token at, const char *format, ...) __attribute__((format(printf, 3, 4)));
// The same for a token that cannot follow a value.
NodeId parser_refuse_token(FormulaParser *parser);

NodeId parse_expression(FormulaParser *parser);

// A function's name, or "and", "or", "not", "nan" and "inf".
bool token_is_reserved(Token token);

// For the format "%.*s".
#define QUOTED(token) MIN((token).length, 32), (token).text
