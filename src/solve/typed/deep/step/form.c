#include "solve/typed/deep/step/form.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solve/typed/deep/step/dependence.h"

// Sets of nodes, as marks.
enum { SET_OWN, SET_MOVING, SET_VARYING, SET_PERTURBED, SET_EXPANDED, SET_KEPT, SET_SCRATCH, NODE_SETS };

// Gives facts to the nodes that there are, and to the slopes that this adds. Gauges come last and need none.
static bool add_slopes_and_gauges(DeepForm *form) {
    Graph *graph = &form->recurrence.graph;
    size_t capacity = 0;
    int described = 0;
    for (; described < graph->count && !graph->failed; described++) {
        NodeFacts *facts = array_reserve(form->facts, &capacity, (size_t)described + 1, sizeof *facts);
        if (!facts) return false;
        form->facts = facts;
        facts[described] = (NodeFacts){.slopes = node_slopes(graph, described)};
    }
    for (NodeId id = 0; id < described; id++)
        if (!graph->nodes[id].constant) node_gauges(graph, id, form->facts[id].gauges);
    NodeFacts *facts = graph->failed ? NULL : array_reserve(form->facts, &capacity, graph->count, sizeof *facts);
    if (!facts) return false;
    form->facts = facts;
    memset(facts + described, 0, (size_t)(graph->count - described) * sizeof *facts);
    return true;
}

static void give_slots(DeepForm *form, const bool *carried, const bool *moving) {
    const Recurrence *recurrence = &form->recurrence;
    for (int i = 0; i < recurrence->variable_count; i++) form->slots[i] = NOT_CARRIED;
    for (int moves = 1; moves >= 0; moves--) {
        for (int i = 0; i < recurrence->variable_count; i++) {
            const Variable *variable = &recurrence->variables[i];
            if (!carried[i] || (moving[variable->start] || moving[variable->next]) != moves) continue;
            form->slots[i] = form->carried;
            form->variables[form->carried++] = i;
        }
        if (moves) form->moving = form->carried;
    }
}

// Marks the slopes by which moving operands change the nodes of a set. Returns whether any mark is new.
static bool mark_slopes(const DeepForm *form, const bool *of, bool *marks) {
    bool spread = false;
    for (NodeId id = 0; id < form->recurrence.graph.count; id++) {
        for (int i = 0; of[id] && i < NODE_OPERANDS; i++) {
            NodeId slope = form->facts[id].slopes.by[i];
            if (!form->facts[form_node(form, id)->operands[i]].moves || marks[slope]) continue;
            marks[slope] = spread = true;
        }
    }
    return spread;
}

static bool all_are_analytic(const DeepForm *form, const bool *marks) {
    for (NodeId id = 0; id < form->recurrence.graph.count; id++)
        if (marks[id] && form->facts[id].moves && form->facts[id].slopes.form != SLOPE_ANALYTIC) return false;
    return true;
}

static void find_unknowns(DeepForm *form, bool *marks) {
    const Graph *graph = &form->recurrence.graph;
    for (int slot = 0; slot < form->moving; slot++)
        marks[form_variable(form, slot)->start] = marks[form_variable(form, slot)->next] = true;
    graph_mark_followed(graph, marks);
    form->analytic = all_are_analytic(form, marks);

    memset(marks, 0, (size_t)graph->count * sizeof *marks);
    marks[form->recurrence.until] = true;
    for (int slot = 0; slot < form->moving; slot++) marks[form_variable(form, slot)->next] = true;
    graph_mark_operands(graph, marks);
    for (NodeId id = 0; id < graph->count; id++) form->uses_pixel |= marks[id] && graph->nodes[id].kind == NODE_PIXEL;
    monomials_init(&form->monomials, (form->moving + form->uses_pixel) * form_unknowns_a_slot(form));
}

static void find_sets(const DeepForm *form, bool *const *sets) {
    const Graph *graph = &form->recurrence.graph;
    bool *perturbed = sets[SET_PERTURBED], *expanded = sets[SET_EXPANDED], *kept = sets[SET_KEPT];
    memcpy(perturbed, sets[SET_OWN], (size_t)graph->count * sizeof *perturbed);
    mark_slopes(form, sets[SET_OWN], perturbed);
    graph_mark_operands(graph, perturbed);

    for (int slot = 0; form->monomials.order && slot < form->moving; slot++)
        expanded[form_variable(form, slot)->next] = true;
    do graph_mark_followed(graph, expanded);
    while (mark_slopes(form, expanded, expanded));

    mark_slopes(form, perturbed, kept);
    for (NodeId id = 0; id < graph->count; id++) {
        kept[id] |= perturbed[id] || expanded[id];
        if (expanded[id] && graph->nodes[id].kind == NODE_IF) kept[graph->nodes[id].operands[0]] = true;
        for (int i = 0; perturbed[id] && form->facts[id].moves && i < 2; i++) kept[form->facts[id].gauges[i]] = true;
    }
}

// Of the marked nodes, those that are marked in `group` or are not, as `wanted` says. All, if that is NULL.
static bool list_marked(const DeepForm *form, const bool *marks, const bool *group, bool wanted, NodeList *list) {
    list->ids = calloc((size_t)form->recurrence.graph.count, sizeof *list->ids);
    for (NodeId id = 0; list->ids && id < form->recurrence.graph.count; id++)
        if (marks[id] && (!group || group[id] == wanted)) list->ids[list->count++] = id;
    return list->ids;
}

static bool make_lists(DeepForm *form, bool *const *sets) {
    for (int group = 0; group < NODE_GROUPS; group++) {
        if (!list_marked(form, sets[SET_OWN], sets[SET_VARYING], group, &form->own[group]) ||
            !list_marked(form, sets[SET_PERTURBED], sets[SET_VARYING], group, &form->perturbed[group]) ||
            !list_marked(form, sets[SET_KEPT], sets[SET_VARYING], group, &form->kept[group]))
            return false;
        for (int place = 0; place < form->kept[group].count; place++) {
            NodeId id = form->kept[group].ids[place];
            form->facts[id].place = place;
            if (!sets[SET_OWN][id])
                recurrence_add_variable(&form->recurrence, group ? (Variable){.next = id} : (Variable){.start = id});
        }
    }
    return list_marked(form, sets[SET_EXPANDED], NULL, true, &form->expanded) && !form->recurrence.graph.failed;
}

static bool analyse(DeepForm *form, bool *marks, bool *carried) {
    const Recurrence *recurrence = &form->recurrence;
    bool *sets[NODE_SETS];
    for (int set = 0; set < NODE_SETS; set++) sets[set] = marks + (size_t)set * (size_t)recurrence->graph.count;
    recurrence_mark_carried(recurrence, carried, sets[SET_OWN]);
    recurrence_mark_moving(recurrence, false, sets[SET_MOVING]);
    recurrence_mark_varying(recurrence, sets[SET_VARYING]);
    for (NodeId id = 0; id < recurrence->graph.count; id++) {
        form->facts[id].moves = sets[SET_MOVING][id];
        form->facts[id].varies = sets[SET_VARYING][id];
    }
    give_slots(form, carried, sets[SET_MOVING]);
    find_unknowns(form, sets[SET_SCRATCH]);
    find_sets(form, sets);
    return make_lists(form, sets);
}

bool deep_form_init(DeepForm *form) {
    size_t variables = (size_t)form->recurrence.variable_count;
    form->variables = calloc(variables, sizeof *form->variables);
    form->slots = calloc(variables, sizeof *form->slots);
    if (!form->variables || !form->slots || !add_slopes_and_gauges(form)) return false;
    size_t marks = NODE_SETS * (size_t)form->recurrence.graph.count;
    bool *memory = calloc(marks + variables, sizeof *memory);
    bool ready = memory && analyse(form, memory, memory + marks);
    free(memory);
    return ready;
}

void deep_form_clear(DeepForm *form) {
    recurrence_clear(&form->recurrence);
    for (int group = 0; group < NODE_GROUPS; group++) {
        free(form->own[group].ids);
        free(form->perturbed[group].ids);
        free(form->kept[group].ids);
    }
    free(form->expanded.ids);
    free(form->facts);
    free(form->variables);
    free(form->slots);
}

Wide step_room(const StepValues *step, NodeId id) {
    const Node *node = form_node(step->form, id);
    Wide one = wide_from(1), operand = wide_complex_abs(step_value(step, node->operands[0]));
    switch (node->kind) {
    case NODE_ABS:
    case NODE_ARG:
    case NODE_SQRT:
    case NODE_LOG: return operand;
    case NODE_TAN: return wide_div(one, wide_add(one, wide_complex_abs(step_value(step, id))));
    case NODE_ASIN:
    case NODE_ACOS:
    case NODE_ATANH: return wide_div(wide_complex_abs(step_gauge(step, id, 1)), wide_add(one, operand));
    default: return one;
    }
}

bool step_is_by_cut(const StepValues *step, NodeId id) {
    return node_has_cut(form_node(step->form, id)->kind) && step_gauge(step, id, 1).re < 0;
}
