#include "formula/expression.h"

#include <stdarg.h>

#include "formula/functions.h"

#define KEYWORDS "and or not"

static NodeId parse_signed(FormulaParser *parser, Token follows);

void parser_begin(FormulaParser *parser, SourcePart part, const char *text) {
    if (parser->mistake->error.status != STATUS_OK) return;
    parser->mistake->part = part;
    parser->text = text;
    parser->token = token_first(text);
}

static void skip_line_ends(FormulaParser *parser) {
    while (token_is(parser->token, "\n")) parser->token = token_after(parser->token);
}

void parser_advance(FormulaParser *parser) {
    parser->token = token_after(parser->token);
    if (parser->brackets) skip_line_ends(parser);
}

NodeId parser_fail(FormulaParser *parser, Token at, const char *format, ...) {
    Mistake *mistake = parser->mistake;
    parser->token = token_first("");
    if (mistake->error.status != STATUS_OK) return ZERO_NODE;
    char cause[sizeof mistake->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_format(&mistake->error, STATUS_BAD_INPUT, "%s", cause);
    mistake->start = (int)(at.text - parser->text);
    mistake->length = at.length;
    return ZERO_NODE;
}

bool token_is_reserved(Token token) {
    return token_is_listed(token, KEYWORDS) || function_named(token) || token_is_not_finite(token);
}

// What other languages write.
static const char *advice_for(Token token) {
    static const char *const signs[][2] = {{"&", "write and"},
                                           {"||", "write or"},
                                           {"!", "write not"},
                                           {"**", "a power is written with ^"},
                                           {"[", "brackets are round"},
                                           {"{", "brackets are round"},
                                           {"?", "a choice is written if(test, a, b)"},
                                           {"=", "it needs a name before it, and a test for equality is =="},
                                           {",", "a number is written like 0.5 + 0.3i"},
                                           {"π", "write pi"},
                                           {"√", "write sqrt(z)"},
                                           {"·", "write *"},
                                           {"#", "a formula has no comments"},
                                           {"\"", "a formula has no quotes"},
                                           {"²", "write ^2"},
                                           {"³", "write ^3"}};
    for (int i = 0; i < COUNT_OF(signs); i++)
        if (strncmp(token.text, signs[i][0], strlen(signs[i][0])) == 0) return signs[i][1];
    return NULL;
}

static NodeId refuse_sign(FormulaParser *parser) {
    Token token = parser->token;
    const char *advice = advice_for(token);
    return parser_fail(parser, token, "\"%.*s\" cannot stand here%s%s", QUOTED(token), advice ? ": " : "",
                       advice ? advice : "");
}

NodeId parser_refuse_token(FormulaParser *parser) {
    Token token = parser->token;
    if (token_is(token, ")")) return parser_fail(parser, token, "this ) closes no bracket");
    if (token.kind == TOKEN_SIGN && !token_is(token, "(")) return refuse_sign(parser);
    if (token_is_assigned(token)) return parser_fail(parser, token, "a ; is missing before %.*s", QUOTED(token));
    return parser_fail(parser, token, "an operator, such as *, is missing before %.*s", QUOTED(token));
}

static bool accept(FormulaParser *parser, const char *spelling) {
    if (!token_is(parser->token, spelling)) return false;
    parser_advance(parser);
    return true;
}

static void nest(FormulaParser *parser, Token at) {
    if (++parser->nesting > MOST_NESTING)
        parser_fail(parser, at, "it is nested over the limit of %d deep", MOST_NESTING);
}

// Up to NODE_OPERANDS values with commas between, or one. Returns how many there were.
static int parse_bracket(FormulaParser *parser, NodeId *values, bool takes_commas) {
    Token opener = parser->token;
    bool was_in_bars = parser->in_bars;
    parser->in_bars = token_is(opener, "|");
    const char *closer = parser->in_bars ? "|" : ")";
    parser->brackets++;
    parser_advance(parser);
    nest(parser, opener);
    int count = 0;
    do values[MIN(count, NODE_OPERANDS - 1)] = parse_expression(parser);
    while (++count && takes_commas && accept(parser, ","));
    parser->nesting--;
    parser->brackets--;
    parser->in_bars = was_in_bars;
    if (accept(parser, closer)) return count;
    Token found = parser->token;
    if (found.kind <= TOKEN_BREAK || token_is_listed(found, ") |") || token_is_assigned(found))
        parser_fail(parser, opener, "this %.*s is not closed", QUOTED(opener));
    parser_refuse_token(parser);
    return count;
}

static NodeId parse_call(FormulaParser *parser, Token name, const MathFunction *function) {
    if (!token_is(parser->token, "("))
        return parser_fail(parser, name, "%s needs brackets, as in %s(z)", function->name, function->name);
    NodeId arguments[NODE_OPERANDS] = {0};
    int count = parse_bracket(parser, arguments, true);
    if (count == function->arguments) return function_call(function, parser->graph, arguments);
    return parser_fail(parser, name, "%s takes %d value%s, not %d", function->name, function->arguments,
                       function->arguments > 1 ? "s" : "", count);
}

static NodeId parse_name(FormulaParser *parser) {
    Token token = parser->token;
    parser_advance(parser);
    const MathFunction *function = function_named(token);
    if (function) return parse_call(parser, token, function);
    const Symbol *name = scope_find(&parser->scope, token);
    if (name) return name->value;
    Error advice;
    bool called = token_is(parser->token, "(");
    scope_explain(&parser->scope, token, called, &advice);
    if (parser->mistake->error.status == STATUS_OK) parser->mistake->lacks_value = !called && !token_is_reserved(token);
    return parser_fail(parser, token, "%s", advice.message);
}

static NodeId parse_number(FormulaParser *parser) {
    Token token = parser->token;
    NodeId number = graph_decimal(parser->graph, token.text, token.length);
    parser_advance(parser);
    if (parser->token.kind == TOKEN_NUMBER && *parser->token.text == '.' && parser->token.text[-1] != ' ')
        return parser_fail(parser, parser->token, "a number has one point");
    if (value_is_finite(parser->graph->nodes[number].value)) return number;
    return parser_fail(parser, token, "%.*s is over the limit of 1e308", QUOTED(token));
}

static NodeId parse_primary(FormulaParser *parser) {
    Token token = parser->token;
    NodeId inside[NODE_OPERANDS] = {0};
    if (token.kind == TOKEN_NUMBER) return parse_number(parser);
    if (token.kind == TOKEN_NAME && !token_is_listed(token, KEYWORDS)) return parse_name(parser);
    if (token_is_listed(token, "( |")) {
        parse_bracket(parser, inside, false);
        return token_is(token, "(") ? *inside : graph_unary(parser->graph, NODE_ABS, *inside);
    }
    if (token.kind == TOKEN_END) return parser_fail(parser, token, "a value is missing at the end");
    if (token.kind == TOKEN_SIGN && !token_is_listed(token, "* / ^ ) , < <= > >= == !=")) return refuse_sign(parser);
    return parser_fail(parser, token, "a value is missing before %.*s", QUOTED(token));
}

static NodeId parse_power(FormulaParser *parser) {
    NodeId base = parse_primary(parser);
    Token caret = parser->token;
    if (!accept(parser, "^")) return base;
    nest(parser, caret);
    NodeId exponent = parse_signed(parser, caret);
    parser->nesting--;
    return graph_power(parser->graph, base, exponent);
}

static bool starts_factor(const FormulaParser *parser, Token token) {
    if (token.kind == TOKEN_NAME) return !token_is_listed(token, KEYWORDS) && !token_is_assigned(token);
    return token_is(token, "(") || (token_is(token, "|") && !parser->in_bars && token.text[1] != '|');
}

// `follows` is the operator before it.
static NodeId parse_multiple(FormulaParser *parser, Token follows) {
    Token number = parser->token;
    if (number.kind != TOKEN_NUMBER || !starts_factor(parser, token_after(number))) return parse_power(parser);
    if (token_is_listed(follows, "/ ^"))
        return parser_fail(parser, number, "this is ambiguous: write a%c(%.*s*b), or (a%c%.*s)*b", *follows.text,
                           QUOTED(number), *follows.text, QUOTED(number));
    NodeId times = parse_number(parser);
    return graph_binary(parser->graph, NODE_MULTIPLY, times, parse_power(parser));
}

static NodeId parse_signed(FormulaParser *parser, Token follows) {
    bool negative = false;
    for (skip_line_ends(parser); token_is_listed(parser->token, "+ -"); skip_line_ends(parser)) {
        negative ^= token_is(parser->token, "-");
        parser_advance(parser);
    }
    NodeId value = parse_multiple(parser, follows);
    return negative ? graph_unary(parser->graph, NODE_NEGATE, value) : value;
}

static NodeId parse_product(FormulaParser *parser) {
    NodeId product = parse_signed(parser, token_first(""));
    for (Token sign = parser->token; token_is_listed(sign, "* /"); sign = parser->token) {
        if (strncmp(sign.text, "**", 2) == 0) return refuse_sign(parser);
        parser_advance(parser);
        NodeId factor = parse_signed(parser, sign);
        product = graph_binary(parser->graph, token_is(sign, "*") ? NODE_MULTIPLY : NODE_DIVIDE, product, factor);
    }
    return product;
}

static NodeId parse_sum(FormulaParser *parser) {
    NodeId sum = parse_product(parser);
    for (Token sign = parser->token; token_is_listed(sign, "+ -"); sign = parser->token) {
        parser_advance(parser);
        sum = graph_binary(parser->graph, token_is(sign, "+") ? NODE_ADD : NODE_SUBTRACT, sum, parse_product(parser));
    }
    return sum;
}

static NodeId parse_comparison(FormulaParser *parser) {
    static const char signs[] = "< <= > >= == !=";
    NodeId left = parse_sum(parser);
    Token sign = parser->token;
    if (!token_is_listed(sign, signs)) return left;
    parser_advance(parser);
    NodeId right = parse_sum(parser);
    if (token_is_listed(parser->token, signs))
        return parser_fail(parser, parser->token, "two comparisons need an \"and\" between them");
    NodeKind kind = token_is_listed(sign, "== !=") ? NODE_EQUAL : sign.length == 2 ? NODE_AT_MOST : NODE_LESS;
    bool reversed = *sign.text == '>';
    NodeId test = graph_binary(parser->graph, kind, reversed ? right : left, reversed ? left : right);
    return token_is(sign, "!=") ? graph_unary(parser->graph, NODE_NOT, test) : test;
}

static NodeId parse_negation(FormulaParser *parser) {
    int negations = 0;
    for (skip_line_ends(parser); accept(parser, "not");) negations++;
    NodeId test = parse_comparison(parser);
    while (negations--) test = graph_unary(parser->graph, NODE_NOT, test);
    return test;
}

static NodeId parse_conjunction(FormulaParser *parser) {
    NodeId test = parse_negation(parser);
    while (accept(parser, "and")) test = graph_binary(parser->graph, NODE_AND, test, parse_negation(parser));
    return test;
}

NodeId parse_expression(FormulaParser *parser) {
    NodeId test = parse_conjunction(parser);
    while (accept(parser, "or")) test = graph_binary(parser->graph, NODE_OR, test, parse_conjunction(parser));
    return test;
}
