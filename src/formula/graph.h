// Values as a graph of operations. Equal nodes are one, and a node comes after its operands, so a pass over the graph
// is a loop. A constant keeps its operands, so that it can be had in any precision.
#pragma once

#include "formula/node.h"
#include "number/complex.h"

// It remembers a lack of memory, so that only the end need check: from then on every new node is ZERO_NODE.
typedef struct {
    Node *nodes;
    int count, capacity;
    NodeId *table; // by hash, twice as long as the capacity
    bool failed;
} Graph;

// Clear it even if this fails.
bool graph_init(Graph *graph);
void graph_clear(Graph *graph);

// A plain decimal of that length.
NodeId graph_decimal(Graph *graph, const char *digits, int length);
NodeId graph_whole(Graph *graph, int number);
// The first seven digits of one that is finite and not 0.
NodeId graph_number(Graph *graph, double number);
// `variable` is 0 for a kind that has none.
NodeId graph_leaf(Graph *graph, NodeKind kind, int variable);
// It may answer with a simpler node of the same value.
NodeId graph_node(Graph *graph, NodeKind kind, NodeId a, NodeId b, NodeId c);
// A whole power is repeated multiplication.
NodeId graph_power(Graph *graph, NodeId base, NodeId exponent);

static inline NodeId graph_unary(Graph *graph, NodeKind kind, NodeId a) {
    return graph_node(graph, kind, a, ZERO_NODE, ZERO_NODE);
}

static inline NodeId graph_binary(Graph *graph, NodeKind kind, NodeId a, NodeId b) {
    return graph_node(graph, kind, a, b, ZERO_NODE);
}

static inline NodeId graph_sum(Graph *graph, NodeId a, NodeId b) {
    return graph_binary(graph, NODE_ADD, a, b);
}

static inline NodeId graph_difference(Graph *graph, NodeId a, NodeId b) {
    return graph_binary(graph, NODE_SUBTRACT, a, b);
}

static inline NodeId graph_product(Graph *graph, NodeId a, NodeId b) {
    return graph_binary(graph, NODE_MULTIPLY, a, b);
}

static inline NodeId graph_quotient(Graph *graph, NodeId a, NodeId b) {
    return graph_binary(graph, NODE_DIVIDE, a, b);
}

// The nearest doubles to a constant.
Complex graph_constant(const Graph *graph, NodeId id);
// Marks all that the marked nodes are made from. There is a mark for each node.
void graph_mark_operands(const Graph *graph, bool *marks);
// Whether a node is made from one that passes the test. True without memory.
bool graph_uses(const Graph *graph, NodeId id, bool (*test)(const Node *node));
