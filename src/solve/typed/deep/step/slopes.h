// The derivative of every operation, as more nodes of its graph. Tangents, Taylor series and error bounds all follow
// from this one table.
#pragma once

#include "formula/graph.h"

// A small change of a node is the sum of its operands' changes, each times a slope. Then its form is applied.
typedef enum { SLOPE_ANALYTIC, SLOPE_REAL_PART, SLOPE_CONJUGATE } SlopeForm;

typedef struct {
    NodeId by[NODE_OPERANDS]; // ZERO_NODE where a change has no effect. Of a choice, only the branch taken counts.
    SlopeForm form;
} NodeSlopes;

// Its value changes only by jumps.
static inline bool node_is_stepwise(NodeKind kind) {
    return kind == NODE_FLOOR || kind == NODE_NOT || (kind >= NODE_LESS && kind <= NODE_OR);
}

static inline bool node_is_comparison(NodeKind kind) {
    return kind >= NODE_LESS && kind <= NODE_EQUAL;
}

// Whether a small change of that operand shows in the node.
static inline bool node_follows(NodeKind kind, int operand) {
    return !node_is_stepwise(kind) && (kind != NODE_IF || operand > 0);
}

static inline bool node_has_cut(NodeKind kind) {
    return kind == NODE_ARG || kind == NODE_SQRT || kind == NODE_LOG || (kind >= NODE_ASIN && kind <= NODE_ATANH);
}

// Taking the slopes of slopes soon gives no new nodes.
NodeSlopes node_slopes(Graph *graph, NodeId id);
// What tells how near a node is to going another way. They would cancel in doubles. Others are left as they are.
//   a comparison    re(a - b)
//   a choice        the one branch less the other
//   floor           each part less the nearest whole number
//   with a cut      im(a); and what is 0 at the branch points, and negative along the cut
void node_gauges(Graph *graph, NodeId id, NodeId gauges[2]);
