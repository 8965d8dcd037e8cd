#include "formula/recurrence.h"

#include <stdlib.h>

#include "base/memory.h"

void recurrence_clear(Recurrence *recurrence) {
    graph_clear(&recurrence->graph);
    free(recurrence->variables);
}

int recurrence_add_variable(Recurrence *recurrence, Variable variable) {
    Variable *variables = array_reserve(recurrence->variables, &recurrence->variable_capacity,
                                        (size_t)recurrence->variable_count + 1, sizeof variable);
    recurrence->graph.failed |= !variables;
    if (!variables) return VARIABLE_Z;
    recurrence->variables = variables;
    variables[recurrence->variable_count] = variable;
    return recurrence->variable_count++;
}

void recurrence_mark_orbit(const Recurrence *recurrence, bool *marks) {
    marks[ZERO_NODE] = marks[recurrence->until] = true;
    for (int i = 0; i < recurrence->variable_count; i++)
        marks[recurrence->variables[i].start] = marks[recurrence->variables[i].next] = true;
    graph_mark_operands(&recurrence->graph, marks);
}

bool recurrence_is_escape(const Recurrence *recurrence, NodeId test) {
    const Node *nodes = recurrence->graph.nodes, *bound = &nodes[nodes[test].operands[0]];
    const Node *size = &nodes[nodes[test].operands[1]];
    return nodes[test].kind == NODE_LESS && bound->constant && value_is_finite(bound->value) &&
           size->kind == NODE_NORM && size->operands[0] == recurrence->variables[VARIABLE_Z].next;
}

// A branch cut breaks the symmetry, since a whole region may lie on it: sqrt(re(z)) does. An imaginary part changes its
// sign, so only its size may be used.
static bool commutes_with_conj(const Graph *graph, const Node *node) {
    static const bool breaks[NODE_IF + 1] = {
        [NODE_ARG] = true,  [NODE_FLOOR] = true, [NODE_SQRT] = true, [NODE_LOG] = true,
        [NODE_ASIN] = true, [NODE_ACOS] = true,  [NODE_ATANH] = true};
    if (node->constant) return mpfr_zero_p(mpc_imagref(node->value));
    for (int i = 0; node->kind != NODE_ABS && node->kind != NODE_NORM && i < NODE_OPERANDS; i++)
        if (graph->nodes[node->operands[i]].kind == NODE_IM) return false;
    return !breaks[node->kind];
}

bool recurrence_is_symmetric(const Recurrence *recurrence) {
    const Graph *graph = &recurrence->graph;
    bool *marks = calloc((size_t)graph->count, sizeof *marks), symmetric = true;
    if (!marks) return false;
    for (const Variable *at = recurrence->variables; at < recurrence->variables + recurrence->variable_count; at++)
        symmetric &= graph->nodes[at->start].kind != NODE_IM && graph->nodes[at->next].kind != NODE_IM;
    recurrence_mark_orbit(recurrence, marks);
    for (NodeId id = 0; id < graph->count; id++)
        symmetric &= !marks[id] || commutes_with_conj(graph, &graph->nodes[id]);
    free(marks);
    return symmetric;
}
