#include "solve/typed/deep/step/slopes.h"

static NodeId inverse(Graph *graph, NodeId a) {
    return graph_quotient(graph, graph_whole(graph, 1), a);
}

static NodeId negative(Graph *graph, NodeId a) {
    return graph_unary(graph, NODE_NEGATE, a);
}

// What is 0 at a node's branch points, and negative along its cut.
static NodeId cut_measure(Graph *graph, NodeId id) {
    NodeId a = graph->nodes[id].operands[0], one = graph_whole(graph, 1);
    if (graph->nodes[id].kind < NODE_ASIN) return a;
    NodeId below = graph_difference(graph, one, a);
    return graph_product(graph, below, graph_sum(graph, one, a));
}

// Of a function of one operand, whose value is y.
static NodeId derivative(Graph *graph, NodeKind kind, NodeId a, NodeId y) {
    NodeId one = graph_whole(graph, 1), minus_i = negative(graph, graph_leaf(graph, NODE_I, 0));
    switch (kind) {
    case NODE_NEGATE: return negative(graph, one);
    case NODE_IM: return minus_i;
    case NODE_ABS: return graph_product(graph, graph_unary(graph, NODE_CONJ, a), inverse(graph, y));
    case NODE_NORM: return graph_product(graph, graph_unary(graph, NODE_CONJ, a), graph_whole(graph, 2));
    case NODE_ARG: return graph_product(graph, inverse(graph, a), minus_i);
    case NODE_SQRT: return graph_product(graph, inverse(graph, y), inverse(graph, graph_whole(graph, 2)));
    case NODE_EXP: return y;
    case NODE_LOG: return inverse(graph, a);
    case NODE_SIN: return graph_unary(graph, NODE_COS, a);
    case NODE_COS: return negative(graph, graph_unary(graph, NODE_SIN, a));
    case NODE_TAN: return graph_sum(graph, graph_product(graph, y, y), one);
    case NODE_ASIN: return inverse(graph, graph_unary(graph, NODE_COS, y));
    case NODE_ACOS: return negative(graph, inverse(graph, graph_unary(graph, NODE_SIN, y)));
    case NODE_ATANH: return inverse(graph, cut_measure(graph, y));
    default: return one;
    }
}

static SlopeForm form_of(NodeKind kind) {
    return kind == NODE_CONJ ? SLOPE_CONJUGATE : kind >= NODE_RE && kind <= NODE_ARG ? SLOPE_REAL_PART : SLOPE_ANALYTIC;
}

static NodeId slope_by(Graph *graph, NodeId id, int operand) {
    NodeKind kind = graph->nodes[id].kind;
    NodeId a = graph->nodes[id].operands[0], b = graph->nodes[id].operands[1], one = graph_whole(graph, 1);
    switch (kind) {
    case NODE_SUBTRACT: return operand ? negative(graph, one) : one;
    case NODE_MULTIPLY: return operand ? a : b;
    case NODE_DIVIDE: return operand ? negative(graph, graph_product(graph, id, inverse(graph, b))) : inverse(graph, b);
    case NODE_RAISE: return graph_product(graph, id, operand ? a : b);
    default: return derivative(graph, kind, a, id);
    }
}

NodeSlopes node_slopes(Graph *graph, NodeId id) {
    NodeSlopes slopes = {.form = form_of(graph->nodes[id].kind)};
    for (int i = 0; i < NODE_OPERANDS; i++)
        if (node_follows(graph->nodes[id].kind, i) && !graph->nodes[graph->nodes[id].operands[i]].constant)
            slopes.by[i] = slope_by(graph, id, i);
    return slopes;
}

void node_gauges(Graph *graph, NodeId id, NodeId gauges[2]) {
    const Node node = graph->nodes[id];
    NodeId a = node.operands[0], b = node.operands[1];
    if (node_is_comparison(node.kind)) gauges[0] = graph_unary(graph, NODE_RE, graph_difference(graph, a, b));
    if (node.kind == NODE_IF) gauges[0] = graph_difference(graph, b, node.operands[2]);
    if (node_has_cut(node.kind)) {
        gauges[0] = graph_unary(graph, NODE_IM, a);
        gauges[1] = cut_measure(graph, id);
    }
    for (int part = 0; node.kind == NODE_FLOOR && part < 2; part++) {
        NodeId number = graph_unary(graph, part ? NODE_IM : NODE_RE, a);
        NodeId raised = graph_sum(graph, number, graph_decimal(graph, "0.5", 3));
        gauges[part] = graph_difference(graph, number, graph_unary(graph, NODE_FLOOR, raised));
    }
}
