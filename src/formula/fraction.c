#include "formula/fraction.h"

#include <stdlib.h>

// An exponential outgrows every degree, and this one suits it. No order of convergence is taken to be above the last.
enum { EXPONENTIAL_DEGREE = 16, HIGHEST_DEGREE = 64, HIGHEST_ORDER = 4 };

// Of each node that the parser made.
typedef struct {
    double degree;  // it grows as z to this power
    NodeId initial; // its value, had a step led to the start
    bool is_test;   // it is the recurrence's, or a term of that
} Traits;

// A value before the last step and after it.
typedef struct {
    NodeId before, after;
} Crossing;

// These two give b if a is not a number.
static NodeId lesser(Graph *graph, NodeId a, NodeId b) {
    return graph_node(graph, NODE_IF, graph_binary(graph, NODE_LESS, a, b), a, b);
}

static NodeId greater(Graph *graph, NodeId a, NodeId b) {
    return graph_node(graph, NODE_IF, graph_binary(graph, NODE_LESS, b, a), a, b);
}

static NodeId logarithm(Graph *graph, NodeId a) {
    static const char least[] = "1e-300", most[] = "1e300";
    a = lesser(graph, a, graph_decimal(graph, most, sizeof most - 1));
    a = greater(graph, a, graph_decimal(graph, least, sizeof least - 1));
    return graph_unary(graph, NODE_RE, graph_unary(graph, NODE_LOG, a));
}

static double degree_of(const Graph *graph, const Traits *traits, const Node *node) {
    double a = traits[node->operands[0]].degree, b = traits[node->operands[1]].degree;
    switch (node->kind) {
    case NODE_BEFORE: return node->variable == VARIABLE_Z;
    case NODE_NEGATE:
    case NODE_CONJ:
    case NODE_RE:
    case NODE_IM:
    case NODE_ABS:
    case NODE_FLOOR: return a;
    case NODE_NORM: return 2 * a;
    case NODE_SQRT: return a / 2;
    case NODE_EXP:
    case NODE_SIN:
    case NODE_COS: return a > 0 ? EXPONENTIAL_DEGREE : 0;
    case NODE_ADD:
    case NODE_SUBTRACT: return fmax(a, b);
    case NODE_MULTIPLY: return a + b;
    case NODE_DIVIDE: return a - b;
    case NODE_RAISE:
        if (!graph->nodes[node->operands[1]].constant) return b > 0 ? EXPONENTIAL_DEGREE : 2;
        return traits[graph->nodes[node->operands[0]].operands[0]].degree * graph_constant(graph, node->operands[1]).re;
    case NODE_IF: return fmax(b, traits[node->operands[2]].degree);
    default: return 0;
    }
}

static void find_traits(Recurrence *recurrence, Traits *traits, int count) {
    Graph *graph = &recurrence->graph;
    for (NodeId id = 0; id < count; id++) traits[id].initial = -1;
    for (int i = recurrence->variable_count - 1; i >= 0; i--)
        if (!graph->nodes[recurrence->variables[i].next].constant)
            traits[recurrence->variables[i].next].initial = recurrence->variables[i].start;
    for (NodeId id = 0; id < count; id++) {
        Node node = graph->nodes[id];
        traits[id].degree = degree_of(graph, traits, &node);
        if (traits[id].initial >= 0) continue;
        traits[id].initial = node.kind == NODE_BEFORE ? recurrence->variables[node.variable].start : id;
        if (!node.constant && !node_is_input(&node))
            traits[id].initial = graph_node(graph, node.kind, traits[node.operands[0]].initial,
                                            traits[node.operands[1]].initial, traits[node.operands[2]].initial);
    }
    traits[recurrence->until].is_test = true;
    for (NodeId id = count - 1; id > ZERO_NODE; id--) {
        const Node *node = &graph->nodes[id];
        if (traits[id].is_test && (node->kind == NODE_NOT || node->kind == NODE_AND || node->kind == NODE_OR))
            traits[node->operands[0]].is_test = traits[node->operands[1]].is_test = true;
    }
}

static Crossing remember(Recurrence *recurrence, const Traits *traits, NodeId side, bool logarithmic) {
    Graph *graph = &recurrence->graph;
    NodeId values[] = {side, side};
    int variable =
        graph->nodes[side].constant ? -1 : recurrence_add_variable(recurrence, (Variable){traits[side].initial, side});
    for (int i = 0; i < 2; i++) {
        if (variable >= 0) values[i] = graph_leaf(graph, i ? NODE_AFTER : NODE_BEFORE, variable);
        values[i] = graph_unary(graph, NODE_RE, values[i]);
        if (logarithmic) values[i] = logarithm(graph, values[i]);
    }
    return (Crossing){values[0], values[1]};
}

// A distance that shrinks to its p-th power has a logarithm that grows about p-fold. The sine draws that to whole
// numbers.
static NodeId order_of_convergence(Graph *graph, Crossing measure) {
    NodeId ratio = graph_quotient(graph, measure.after, lesser(graph, measure.before, graph_number(graph, -1)));
    ratio = lesser(graph, greater(graph, ratio, graph_number(graph, 1)), graph_number(graph, HIGHEST_ORDER));
    NodeId turn = graph_number(graph, 2 * M_PI);
    return graph_difference(
        graph, ratio, graph_quotient(graph, graph_unary(graph, NODE_SIN, graph_product(graph, turn, ratio)), turn));
}

// When a quantity that grows `rate`-fold in a step has covered that share of the step's rise.
static NodeId time_for_share(Graph *graph, NodeId share, NodeId rate) {
    NodeId one = graph_number(graph, 1);
    rate = greater(graph, rate, graph_number(graph, 1.001));
    NodeId risen = graph_product(graph, graph_difference(graph, rate, one), share);
    return graph_quotient(graph, logarithm(graph, graph_sum(graph, one, risen)), logarithm(graph, rate));
}

// The share of the last step after which the comparison changed, or 1 if it did not.
static NodeId time_of_change(Recurrence *recurrence, const Traits *traits, NodeId comparison, double degree) {
    Graph *graph = &recurrence->graph;
    const NodeId *sides = graph->nodes[comparison].operands;
    int bounded = graph->nodes[sides[0]].constant;
    NodeId measured = sides[bounded], other = sides[1 - bounded], one = graph_number(graph, 1);
    bool has_bound = graph->nodes[other].constant, logarithmic = !has_bound || graph_constant(graph, other).re > 0;
    Crossing measure = remember(recurrence, traits, measured, logarithmic);
    Crossing bound = remember(recurrence, traits, other, logarithmic);
    NodeId gap_before = graph_difference(graph, measure.before, bound.before),
           gap_after = graph_difference(graph, measure.after, bound.after);
    NodeId share = graph_quotient(graph, gap_before, graph_difference(graph, gap_before, gap_after));
    // Deep in a view of a band's edge, rounding may put the change just before the step.
    share = graph_node(graph, NODE_IF, graph_binary(graph, NODE_AT_MOST, graph_number(graph, -1e-6), share),
                       lesser(graph, share, one), one);
    if (!has_bound || !logarithmic) return share;
    NodeId grew = graph_binary(graph, NODE_LESS, measure.before, measure.after);
    return time_for_share(
        graph, share,
        graph_node(graph, NODE_IF, grew, graph_number(graph, degree), order_of_convergence(graph, measure)));
}

void recurrence_add_fraction(Recurrence *recurrence) {
    Graph *graph = &recurrence->graph;
    int count = graph->count;
    Traits *traits = calloc((size_t)count, sizeof *traits);
    graph->failed |= !traits;
    if (!traits) return;
    find_traits(recurrence, traits, count);
    double degree = fmin(fmax(traits[recurrence->variables[VARIABLE_Z].next].degree, 1), HIGHEST_DEGREE);
    NodeId fraction = graph_number(graph, 1);
    for (NodeId id = 0; id < count; id++) {
        NodeKind kind = graph->nodes[id].kind;
        if (traits[id].is_test && !graph->nodes[id].constant && (kind == NODE_LESS || kind == NODE_AT_MOST))
            fraction = lesser(graph, time_of_change(recurrence, traits, id, degree), fraction);
    }
    recurrence->fraction = fraction;
    free(traits);
}
