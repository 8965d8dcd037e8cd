#include "formula/precise_orbit.h"

#include <stdlib.h>

static void evaluate(PreciseOrbit *orbit, NodeId id) {
    const Node *node = &orbit->recurrence->graph.nodes[id];
    mpc_t *values = orbit->values;
    if (node->kind == NODE_BEFORE)
        mpc_set(values[id], orbit->variables[node->variable], MPC_RNDNN);
    else
        node_evaluate(node, values[id], values[node->operands[0]], values[node->operands[1]],
                      values[node->operands[2]]);
}

// Works out, once, all that is the same in every step.
static void start(PreciseOrbit *orbit, const Point *pixel) {
    const Recurrence *recurrence = orbit->recurrence;
    const Graph *graph = &recurrence->graph;
    bool *in_step = orbit->in_step;
    recurrence_mark_orbit(recurrence, in_step);
    for (NodeId id = 0; id < graph->count; id++) {
        const Node *node = &graph->nodes[id];
        bool needed = in_step[id];
        in_step[id] = needed && node->kind == NODE_BEFORE;
        for (int i = 0; needed && i < NODE_OPERANDS; i++) in_step[id] |= in_step[node->operands[i]];
        if (node->kind == NODE_PIXEL)
            mpc_set_fr_fr(orbit->values[id], pixel->re, pixel->im, MPC_RNDNN);
        else if (needed && !in_step[id])
            evaluate(orbit, id);
    }
    for (int i = 0; i < recurrence->variable_count; i++)
        mpc_set(orbit->variables[i], orbit->values[recurrence->variables[i].start], MPC_RNDNN);
}

bool precise_orbit_init(PreciseOrbit *orbit, const Recurrence *recurrence, const Point *pixel, long bits) {
    int nodes = recurrence->graph.count, numbers = nodes + recurrence->variable_count;
    *orbit = (PreciseOrbit){recurrence, calloc((size_t)numbers, sizeof(mpc_t)),
                            .in_step = calloc((size_t)nodes, sizeof(bool))};
    if (!orbit->values || !orbit->in_step) return free(orbit->values), free(orbit->in_step), false;
    orbit->variables = orbit->values + nodes;
    for (int i = 0; i < numbers; i++) mpc_init2(orbit->values[i], bits);
    start(orbit, pixel);
    return true;
}

void precise_orbit_clear(PreciseOrbit *orbit) {
    for (int i = 0; i < orbit->recurrence->graph.count + orbit->recurrence->variable_count; i++)
        mpc_clear(orbit->values[i]);
    free(orbit->values);
    free(orbit->in_step);
}

bool precise_orbit_step(PreciseOrbit *orbit) {
    const Recurrence *recurrence = orbit->recurrence;
    for (NodeId id = 0; id < recurrence->graph.count; id++)
        if (orbit->in_step[id]) evaluate(orbit, id);
    for (int i = 0; i < recurrence->variable_count; i++)
        mpc_set(orbit->variables[i], orbit->values[recurrence->variables[i].next], MPC_RNDNN);
    return value_is_true(orbit->values[recurrence->until]) || !value_is_finite(orbit->variables[VARIABLE_Z]);
}
