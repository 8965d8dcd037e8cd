#include "solve/typed/deep/step/dependence.h"

#include "solve/typed/deep/step/slopes.h"

static bool takes_mark(const Recurrence *recurrence, const Node *node, bool smoothly, const bool *marks) {
    const Variable *variable = &recurrence->variables[node->variable];
    bool marked = node->kind == NODE_PIXEL;
    if (node->kind == NODE_BEFORE) marked = marks[variable->start] || marks[variable->next];
    for (int i = 0; i < NODE_OPERANDS; i++)
        marked |= marks[node->operands[i]] && (!smoothly || node_follows(node->kind, i));
    return marked;
}

void recurrence_mark_moving(const Recurrence *recurrence, bool smoothly, bool *marks) {
    for (bool spread = true; spread;) {
        spread = false;
        for (NodeId id = 0; id < recurrence->graph.count; id++)
            if (!marks[id] && takes_mark(recurrence, &recurrence->graph.nodes[id], smoothly, marks))
                marks[id] = spread = true;
    }
}

void recurrence_mark_varying(const Recurrence *recurrence, bool *marks) {
    for (NodeId id = 0; id < recurrence->graph.count; id++) {
        const Node *node = &recurrence->graph.nodes[id];
        marks[id] = node->kind == NODE_BEFORE;
        for (int i = 0; i < NODE_OPERANDS; i++) marks[id] |= marks[node->operands[i]];
    }
}

// Returns whether a mark is new.
static bool mark_steps_of_variables(const Recurrence *recurrence, bool *carried, bool *marks) {
    bool spread = false;
    for (NodeId id = 0; id < recurrence->graph.count; id++) {
        const Node *node = &recurrence->graph.nodes[id];
        if (!marks[id] || (node->kind != NODE_BEFORE && node->kind != NODE_AFTER)) continue;
        carried[node->variable] |= node->kind == NODE_BEFORE;
        spread |= !marks[recurrence->variables[node->variable].next];
        marks[recurrence->variables[node->variable].next] = true;
    }
    return spread;
}

void recurrence_mark_carried(const Recurrence *recurrence, bool *carried, bool *marks) {
    carried[VARIABLE_Z] = true;
    marks[recurrence->variables[VARIABLE_Z].next] = marks[recurrence->until] = true;
    marks[recurrence->paint] = marks[recurrence->paint_inside] = true;
    do graph_mark_operands(&recurrence->graph, marks);
    while (mark_steps_of_variables(recurrence, carried, marks));

    memset(marks, 0, (size_t)recurrence->graph.count * sizeof *marks);
    marks[ZERO_NODE] = marks[recurrence->until] = true;
    for (int i = 0; i < recurrence->variable_count; i++)
        if (carried[i]) marks[recurrence->variables[i].start] = marks[recurrence->variables[i].next] = true;
    graph_mark_operands(&recurrence->graph, marks);
}

void graph_mark_followed(const Graph *graph, bool *marks) {
    for (NodeId id = graph->count - 1; id > ZERO_NODE; id--)
        for (int i = 0; marks[id] && i < NODE_OPERANDS; i++)
            marks[graph->nodes[id].operands[i]] |= node_follows(graph->nodes[id].kind, i);
}
