#include "formula/parser.h"

#include <stdlib.h>

#include "formula/expression.h"
#include "text/number.h"

// No parameter may be called so. The names e, R and smooth mean something only if the formula makes no use of its own.
#define BUILT_IN_NAMES "z c pixel last n i pi"

enum { NO_VALUE = -1 };

static void declare(FormulaParser *parser, Token token, SymbolKind kind, NodeId value) {
    parser->graph->failed |= !scope_add(&parser->scope, token, kind, value);
}

static void offer(FormulaParser *parser, const char *spelling, SymbolKind kind, NodeId value) {
    if (!scope_find(&parser->scope, token_first(spelling))) declare(parser, token_first(spelling), kind, value);
}

static Symbol *known_name(const FormulaParser *parser, const char *spelling) {
    return scope_find(&parser->scope, token_first(spelling));
}

static void offer_constants(FormulaParser *parser) {
    Graph *graph = parser->graph;
    offer(parser, "i", SYMBOL_BUILT_IN, graph_leaf(graph, NODE_I, 0));
    offer(parser, "pi", SYMBOL_BUILT_IN, graph_leaf(graph, NODE_PI, 0));
    offer(parser, "e", SYMBOL_BUILT_IN, graph_unary(graph, NODE_EXP, graph_whole(graph, 1)));
}

static NodeId parse_assigned_value(FormulaParser *parser) {
    parser_advance(parser);
    parser_advance(parser);
    return parse_expression(parser);
}

// Moves to the next statement. False if there is none.
static bool find_statement(FormulaParser *parser) {
    while (parser->token.kind == TOKEN_BREAK) parser_advance(parser);
    return parser->token.kind != TOKEN_END;
}

static void end_statement(FormulaParser *parser) {
    if (parser->token.kind > TOKEN_BREAK) parser_refuse_token(parser);
}

static NodeId require_finite(FormulaParser *parser, NodeId value, Token at) {
    if (value_is_finite(parser->graph->nodes[value].value)) return value;
    return parser_fail(parser, at, "its value is not a finite number");
}

static void parse_parameter(FormulaParser *parser) {
    Token token = parser->token;
    if (!token_is_assigned(parser->token)) {
        parser_fail(parser, token, "a parameter is written like a = 0.5 + 0.3i");
    } else if (token_is_reserved(token) || token_is_listed(token, BUILT_IN_NAMES)) {
        parser_fail(parser, token, "%.*s is built in, and cannot be a parameter", QUOTED(token));
    } else {
        NodeId value = require_finite(parser, parse_assigned_value(parser), token);
        Symbol *name = scope_find(&parser->scope, token);
        if (name) *name = (Symbol){token, SYMBOL_PARAMETER, .value = value};
        if (!name) declare(parser, token, SYMBOL_PARAMETER, value);
    }
    if (token_is(parser->token, ",") && token_after(parser->token).kind != TOKEN_NUMBER)
        parser_advance(parser);
    else
        end_statement(parser);
}

static void parse_parameters(FormulaParser *parser, const char *text) {
    offer_constants(parser);
    for (parser_begin(parser, SOURCE_PARAMETERS, text); find_statement(parser);) parse_parameter(parser);
}

// A name may be used before the statement that assigns it.
static void declare_assigned(FormulaParser *parser, const char *text, SymbolKind kind) {
    for (Token token = token_first(text); token.kind != TOKEN_END; token = token_after(token)) {
        if (!token_is_assigned(token) || token_is_reserved(token)) continue;
        Symbol *name = scope_find(&parser->scope, token);
        if (!name) declare(parser, token, kind, ZERO_NODE);
        if (name && name->kind == SYMBOL_BUILT_IN && token_is(token, "e"))
            *name = (Symbol){token, kind, .value = ZERO_NODE};
        if (name && name->kind == SYMBOL_SET_ONCE) name->kind = kind;
    }
}

// Takes the text over, which is NULL without memory.
static NodeId signed_decimal(Graph *graph, char *text) {
    graph->failed |= !text;
    NodeId number = text ? graph_decimal(graph, text, (int)strlen(text)) : ZERO_NODE;
    free(text);
    return number;
}

static NodeId point_node(Graph *graph, const Point *point) {
    NodeId re = signed_decimal(graph, decimal_write(point->re, 0));
    NodeId im = signed_decimal(graph, decimal_write(point->im, 0));
    return graph_binary(graph, NODE_ADD, re, graph_binary(graph, NODE_MULTIPLY, graph_leaf(graph, NODE_I, 0), im));
}

static NodeId radius_node(Graph *graph, const FormulaInput *input) {
    return signed_decimal(graph, number_write(wide_from(input->escape_radius)));
}

static void declare_names(FormulaParser *parser, const FormulaInput *input) {
    Graph *graph = parser->graph;
    NodeId pixel = graph_leaf(graph, NODE_PIXEL, 0), z = input->julia ? pixel : ZERO_NODE;
    offer(parser, "z", SYMBOL_VARIABLE, z);
    offer(parser, "c", SYMBOL_SET_ONCE, input->julia ? point_node(graph, input->julia) : pixel);
    offer(parser, "pixel", SYMBOL_BUILT_IN, pixel);
    offer(parser, "last", SYMBOL_BUILT_IN, z);
    offer(parser, "n", SYMBOL_BUILT_IN, ZERO_NODE);
    for (SourcePart part = SOURCE_START; part < SOURCE_PARTS; part++)
        declare_assigned(parser, input->texts[part],
                         part == SOURCE_STEP || part == SOURCE_UNTIL ? SYMBOL_VARIABLE : SYMBOL_SET_ONCE);
    offer(parser, "R", SYMBOL_BUILT_IN, radius_node(graph, input));
}

// NULL after a mistake.
static Symbol *assigned_name(FormulaParser *parser) {
    Token token = parser->token;
    Symbol *name = token_is_reserved(token) ? NULL : scope_find(&parser->scope, token);
    if (name && name->kind >= SYMBOL_SET_ONCE) return name;
    parser_fail(parser, token, "%.*s is %s, and cannot be assigned", QUOTED(token),
                name && name->kind == SYMBOL_PARAMETER ? "a parameter" : "built in");
    return NULL;
}

// Bare values go to `receiver`, and none to `held`; both are optional. Returns the last bare value, or NO_VALUE.
static NodeId parse_statements(FormulaParser *parser, Symbol *receiver, const Symbol *held) {
    NodeId result = NO_VALUE;
    while (find_statement(parser)) {
        bool assigns = token_is_assigned(parser->token);
        Symbol *target = assigns ? assigned_name(parser) : receiver;
        NodeId value = assigns ? parse_assigned_value(parser) : parse_expression(parser);
        if (target && target != held) target->value = value;
        if (!assigns) result = value;
        end_statement(parser);
    }
    return result;
}

static NodeId parse_result(FormulaParser *parser, SourcePart part, const char *text) {
    parser_begin(parser, part, text);
    NodeId result = parse_statements(parser, NULL, NULL);
    if (result != NO_VALUE) return result;
    return parser_fail(parser, token_first(text), "%s",
                       part == SOURCE_UNTIL ? "it needs a test, such as |z| > 4; a test for equality is =="
                                            : "it needs a value that is not assigned, such as arg(z) / (2pi)");
}

static void begin_step(FormulaParser *parser, Recurrence *recurrence) {
    Graph *graph = parser->graph;
    Symbol *z = known_name(parser, "z"), *n = known_name(parser, "n");
    NodeId steps_before = graph_unary(graph, NODE_RE, graph_leaf(graph, NODE_BEFORE, VARIABLE_N));
    n->value = graph_binary(graph, NODE_ADD, steps_before, graph_whole(graph, 1));
    recurrence_add_variable(recurrence, (Variable){.start = z->value});
    recurrence_add_variable(recurrence, (Variable){.next = n->value});
    for (Symbol *name = parser->scope.names; name < parser->scope.names + parser->scope.count; name++) {
        if (name->kind != SYMBOL_VARIABLE) continue;
        name->variable = name == z ? VARIABLE_Z : recurrence_add_variable(recurrence, (Variable){.start = name->value});
        name->value = graph_leaf(graph, NODE_BEFORE, name->variable);
    }
    known_name(parser, "last")->value = z->value;
}

static void end_step(FormulaParser *parser, Recurrence *recurrence) {
    Graph *graph = parser->graph;
    NodeId n = known_name(parser, "n")->value = graph_leaf(graph, NODE_COUNT, 0);
    offer(parser, "smooth", SYMBOL_BUILT_IN, graph_binary(graph, NODE_ADD, n, graph_leaf(graph, NODE_FRACTION, 0)));
    for (Symbol *name = parser->scope.names; name < parser->scope.names + parser->scope.count; name++) {
        bool varies = name->kind == SYMBOL_VARIABLE && !graph->failed;
        if (varies) recurrence->variables[name->variable].next = name->value;
        name->at_end = varies ? graph_leaf(graph, NODE_AFTER, name->variable) : name->value;
    }
}

static NodeId parse_paint(FormulaParser *parser, SourcePart part, const char *text) {
    for (Symbol *name = parser->scope.names; name < parser->scope.names + parser->scope.count; name++)
        name->value = name->at_end;
    return *text ? parse_result(parser, part, text) : ZERO_NODE;
}

static bool names_radius(const FormulaInput *input) {
    for (SourcePart part = 0; part < SOURCE_PARTS; part++)
        if (has_name(input->texts[part], "R")) return true;
    return false;
}

static void parse_parts(FormulaParser *parser, Recurrence *recurrence, const FormulaInput *input) {
    const char *const *texts = input->texts;
    Graph *graph = parser->graph;
    parse_parameters(parser, texts[SOURCE_PARAMETERS]);
    declare_names(parser, input);
    if (graph->failed) return;
    Symbol *z = known_name(parser, "z");
    recurrence->c = known_name(parser, "c")->value;
    parser_begin(parser, SOURCE_START, texts[SOURCE_START]);
    parse_statements(parser, z, input->julia ? z : NULL);
    begin_step(parser, recurrence);
    recurrence->changes_c = known_name(parser, "c")->value != recurrence->c;
    parser_begin(parser, SOURCE_STEP, texts[SOURCE_STEP]);
    parse_statements(parser, z, NULL);
    recurrence->until = *texts[SOURCE_UNTIL] ? parse_result(parser, SOURCE_UNTIL, texts[SOURCE_UNTIL])
                                             : graph_binary(graph, NODE_LESS, radius_node(graph, input),
                                                            graph_unary(graph, NODE_ABS, z->value));
    end_step(parser, recurrence);
    recurrence->paint = parse_paint(parser, SOURCE_PAINT, texts[SOURCE_PAINT]);
    recurrence->paint_inside = parse_paint(parser, SOURCE_PAINT_INSIDE, texts[SOURCE_PAINT_INSIDE]);
    recurrence->names_radius = names_radius(input);
}

// Whether it works or not, the parser goes on to `close_parser`.
static bool open_parser(FormulaParser *parser, Graph *graph, Mistake *mistake) {
    *mistake = (Mistake){0};
    *parser = (FormulaParser){graph, .mistake = mistake};
    return graph_init(graph);
}

static bool close_parser(FormulaParser *parser) {
    Error *error = &parser->mistake->error;
    scope_clear(&parser->scope);
    return parser->graph->failed ? FAIL_MEMORY(error) : error->status == STATUS_OK;
}

bool recurrence_parse(Recurrence *recurrence, const FormulaInput *input, Mistake *mistake) {
    FormulaParser parser;
    *recurrence = (Recurrence){0};
    if (open_parser(&parser, &recurrence->graph, mistake)) parse_parts(&parser, recurrence, input);
    return close_parser(&parser);
}

bool constant_parse(Complex *value, const char *text, Mistake *mistake) {
    FormulaParser parser;
    Graph graph;
    if (open_parser(&parser, &graph, mistake)) {
        offer_constants(&parser);
        parser_begin(&parser, SOURCE_PARAMETERS, text);
        *value = graph_constant(&graph, require_finite(&parser, parse_expression(&parser), token_first(text)));
        if (parser.token.kind != TOKEN_END) parser_refuse_token(&parser);
    }
    bool parsed = close_parser(&parser);
    graph_clear(&graph);
    return parsed;
}

bool parameters_check(const char *text, Mistake *mistake) {
    FormulaParser parser;
    Graph graph;
    if (open_parser(&parser, &graph, mistake)) parse_parameters(&parser, text);
    bool parsed = close_parser(&parser);
    graph_clear(&graph);
    return parsed;
}
