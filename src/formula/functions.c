#include "formula/functions.h"

static NodeId times_i(Graph *graph, NodeId a) {
    return graph_binary(graph, NODE_MULTIPLY, graph_leaf(graph, NODE_I, 0), a);
}

// f(iz)
static NodeId turn(Graph *graph, NodeKind kind, const NodeId *arguments) {
    return graph_unary(graph, kind, times_i(graph, arguments[0]));
}

// -i f(iz), which takes the right side of each cut too.
static NodeId turn_and_back(Graph *graph, NodeKind kind, const NodeId *arguments) {
    return graph_unary(graph, NODE_NEGATE, times_i(graph, turn(graph, kind, arguments)));
}

// i acos z above the real axis, and its negative below.
static NodeId derive_acosh(Graph *graph, NodeKind kind, const NodeId *arguments) {
    NodeId above = times_i(graph, graph_unary(graph, kind, arguments[0]));
    NodeId is_below = graph_binary(graph, NODE_LESS, graph_unary(graph, NODE_IM, arguments[0]), ZERO_NODE);
    return graph_node(graph, NODE_IF, is_below, graph_unary(graph, NODE_NEGATE, above), above);
}

static NodeId derive_min(Graph *graph, NodeKind kind, const NodeId *arguments) {
    return graph_node(graph, kind, graph_binary(graph, NODE_LESS, arguments[1], arguments[0]), arguments[1],
                      arguments[0]);
}

static NodeId derive_max(Graph *graph, NodeKind kind, const NodeId *arguments) {
    return graph_node(graph, kind, graph_binary(graph, NODE_LESS, arguments[0], arguments[1]), arguments[1],
                      arguments[0]);
}

const MathFunction math_functions[] = {
    {"re", 1, NODE_RE, NULL},
    {"im", 1, NODE_IM, NULL},
    {"conj", 1, NODE_CONJ, NULL},
    {"abs", 1, NODE_ABS, NULL},
    {"arg", 1, NODE_ARG, NULL},
    {"sqrt", 1, NODE_SQRT, NULL},
    {"exp", 1, NODE_EXP, NULL},
    {"log", 1, NODE_LOG, NULL},
    {"ln", 1, NODE_LOG, NULL},
    {"sin", 1, NODE_SIN, NULL},
    {"cos", 1, NODE_COS, NULL},
    {"tan", 1, NODE_TAN, NULL},
    {"sinh", 1, NODE_SIN, turn_and_back},
    {"cosh", 1, NODE_COS, turn},
    {"tanh", 1, NODE_TAN, turn_and_back},
    {"asin", 1, NODE_ASIN, NULL},
    {"acos", 1, NODE_ACOS, NULL},
    {"atan", 1, NODE_ATANH, turn_and_back},
    {"asinh", 1, NODE_ASIN, turn_and_back},
    {"acosh", 1, NODE_ACOS, derive_acosh},
    {"atanh", 1, NODE_ATANH, NULL},
    {"floor", 1, NODE_FLOOR, NULL},
    {"min", 2, NODE_IF, derive_min},
    {"max", 2, NODE_IF, derive_max},
    {"if", 3, NODE_IF, NULL},
    {0},
};

const MathFunction *function_named(Token name) {
    for (const MathFunction *function = math_functions; function->name; function++)
        if (token_is(name, function->name)) return function;
    return NULL;
}

NodeId function_call(const MathFunction *function, Graph *graph, const NodeId *arguments) {
    return function->derive ? function->derive(graph, function->kind, arguments)
                            : graph_node(graph, function->kind, arguments[0], arguments[1], arguments[2]);
}
