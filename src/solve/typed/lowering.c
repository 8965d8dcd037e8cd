#include "solve/typed/lowering.h"

#include <stdlib.h>

#include "solve/typed/complex_functions.h"

// A paint is kept less a multiple of this many cycles, which leaves a float enough digits for the fraction.
enum { PAINT_PERIOD = 1024 };

typedef struct {
    ValuePair value;
    Waves waves; // of the value, once its sine or cosine is taken
    bool has_waves;
} LoweredNode;

static ValuePair real(Value value) {
    return (ValuePair){value, VALUE_ZERO};
}

static Waves waves_of(Listing *listing, LoweredNode *node) {
    if (!node->has_waves) node->waves = emit_waves(listing, node->value);
    node->has_waves = true;
    return node->waves;
}

static Value lower_test(Listing *listing, NodeKind kind, Value a, Value b) {
    if (kind == NODE_EQUAL) return emit_equal(listing, a, b);
    if (kind == NODE_LESS || kind == NODE_AT_MOST)
        return emit_binary(listing, kind == NODE_LESS ? DO_LESS : DO_AT_MOST, a, b);
    a = emit_truth(listing, a);
    if (kind == NODE_NOT) return emit_not(listing, a);
    return emit_binary(listing, kind == NODE_AND ? DO_AND : DO_OR, a, emit_truth(listing, b));
}

static ValuePair lower_choice(Listing *listing, Value test, ValuePair yes, ValuePair no) {
    Value truth = emit_truth(listing, test);
    return (ValuePair){emit(listing, DO_SELECT, truth, yes.re, no.re), emit(listing, DO_SELECT, truth, yes.im, no.im)};
}

static ValuePair lower_node(Lowered *lowered, LoweredNode *nodes, const Node *node) {
    Listing *listing = &lowered->listing;
    ValuePair a = nodes[node->operands[0]].value, b = nodes[node->operands[1]].value;
    const VariableSlot *slots = &lowered->slots[2 * node->variable];
    switch (node->kind) {
    case NODE_PIXEL: return lowered->pixel;
    case NODE_BEFORE: return (ValuePair){slots[0].before, slots[1].before};
    case NODE_AFTER: return (ValuePair){slots[0].after, slots[1].after};
    case NODE_COUNT: return real(lowered->given_count);
    case NODE_FRACTION: return real(lowered->given_fraction);
    case NODE_NEGATE: return emit_complex_negate(listing, a);
    case NODE_CONJ: return (ValuePair){a.re, emit_unary(listing, DO_NEGATE, a.im)};
    case NODE_RE: return real(a.re);
    case NODE_IM: return real(a.im);
    case NODE_ABS: return real(emit_binary(listing, DO_HYPOT, a.re, a.im));
    case NODE_NORM: return real(emit_binary(listing, DO_NORM, a.re, a.im));
    case NODE_ARG: return real(emit_binary(listing, DO_ATAN2, a.im, a.re));
    case NODE_FLOOR: return (ValuePair){emit_unary(listing, DO_FLOOR, a.re), emit_unary(listing, DO_FLOOR, a.im)};
    case NODE_SQRT: return emit_sqrt(listing, a);
    case NODE_EXP: return emit_exp(listing, a);
    case NODE_LOG: return emit_log(listing, a);
    case NODE_SIN: return emit_sin(listing, waves_of(listing, &nodes[node->operands[0]]));
    case NODE_COS: return emit_cos(listing, waves_of(listing, &nodes[node->operands[0]]));
    case NODE_TAN: return emit_tan(listing, a);
    case NODE_ASIN: return emit_asin(listing, a);
    case NODE_ACOS: return emit_acos(listing, a);
    case NODE_ATANH: return emit_atanh(listing, a);
    case NODE_ADD: return emit_complex_add(listing, a, b);
    case NODE_SUBTRACT: return emit_complex_subtract(listing, a, b);
    case NODE_MULTIPLY: return emit_complex_multiply(listing, a, b);
    case NODE_DIVIDE: return emit_complex_divide(listing, a, b);
    case NODE_RAISE: return emit_raise(listing, a, b);
    case NODE_IF: return lower_choice(listing, a.re, b, nodes[node->operands[2]].value);
    default: return real(emit_number(listing, lower_test(listing, node->kind, a.re, b.re)));
    }
}

// Where the test begins with |z| > R, that term is made to catch a z that is not finite too.
static Value lower_end(Listing *listing, const Recurrence *recurrence, const LoweredNode *nodes, NodeId test) {
    const Node *node = &recurrence->graph.nodes[test];
    if (node->kind == NODE_OR && recurrence_is_escape(recurrence, node->operands[0])) {
        Value escapes = lower_end(listing, recurrence, nodes, node->operands[0]);
        return emit_binary(listing, DO_OR, escapes, emit_truth(listing, nodes[node->operands[1]].value.re));
    }
    if (recurrence_is_escape(recurrence, test))
        return emit_not(listing, emit_binary(listing, DO_AT_MOST, nodes[node->operands[1]].value.re,
                                             nodes[node->operands[0]].value.re));
    ValuePair z = nodes[recurrence->variables[VARIABLE_Z].next].value;
    Value lost = emit_not(listing, emit_binary(listing, DO_FINITE, z.re, z.im));
    return emit_binary(listing, DO_OR, lost, emit_truth(listing, nodes[test].value.re));
}

// One that is not finite becomes 0.
static Value lower_paint(Listing *listing, Value cycles) {
    Value periods =
        emit(listing, DO_MULTIPLY_ADD, cycles, emit_constant(listing, 1.0 / PAINT_PERIOD), emit_constant(listing, 0.5));
    Value rest = emit(listing, DO_MULTIPLY_ADD, emit_unary(listing, DO_FLOOR, periods),
                      emit_constant(listing, -PAINT_PERIOD), cycles);
    return emit(listing, DO_SELECT, emit_binary(listing, DO_FINITE, rest, VALUE_ZERO), rest, VALUE_ZERO);
}

static void lower_graph(Lowered *lowered, const Recurrence *recurrence, LoweredNode *nodes) {
    Listing *listing = &lowered->listing;
    const Graph *graph = &recurrence->graph;
    lowered->pixel.re = emit_input(listing, false);
    lowered->pixel.im = emit_input(listing, false);
    lowered->given_count = emit_input(listing, true);
    lowered->given_fraction = emit_input(listing, true);
    for (VariableSlot *slot = lowered->slots; slot < lowered->slots + lowered->slot_count; slot++) {
        slot->before = emit_input(listing, true);
        slot->after = emit_input(listing, true);
    }
    for (NodeId id = 0; id < graph->count; id++) {
        bool constant = graph->nodes[id].constant;
        Complex value = constant ? graph_constant(graph, id) : (Complex){0, 0};
        nodes[id].value = constant ? (ValuePair){emit_constant(listing, value.re), emit_constant(listing, value.im)}
                                   : lower_node(lowered, nodes, &graph->nodes[id]);
    }
    for (int i = 0; i < lowered->slot_count; i++) {
        Variable variable = recurrence->variables[i / 2];
        ValuePair start = nodes[variable.start].value, next = nodes[variable.next].value;
        lowered->slots[i].start = i % 2 ? start.im : start.re;
        lowered->slots[i].next = i % 2 ? next.im : next.re;
    }
    lowered->ends = lower_end(listing, recurrence, nodes, recurrence->until);
    lowered->fraction = nodes[recurrence->fraction].value.re;
    lowered->paints[0] = lower_paint(listing, nodes[recurrence->paint].value.re);
    lowered->paints[1] = lower_paint(listing, nodes[recurrence->paint_inside].value.re);
}

bool lowered_init(Lowered *lowered, const Recurrence *recurrence) {
    int slots = 2 * recurrence->variable_count;
    *lowered = (Lowered){.slots = calloc((size_t)slots, sizeof(VariableSlot)), .slot_count = slots};
    LoweredNode *nodes = calloc((size_t)recurrence->graph.count, sizeof *nodes);
    bool ready = listing_init(&lowered->listing) && lowered->slots && nodes && !recurrence->graph.failed;
    if (ready) lower_graph(lowered, recurrence, nodes);
    free(nodes);
    return ready && !lowered->listing.failed;
}

void lowered_clear(Lowered *lowered) {
    listing_clear(&lowered->listing);
    free(lowered->slots);
}
