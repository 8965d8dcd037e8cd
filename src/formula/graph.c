#include "formula/graph.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 64, CONSTANT_BITS = 256, EMPTY_SLOT = -1 };

static uint32_t hash_of(const Node *node) {
    uint32_t hash = node->kind + 64 * (uint32_t)node->variable;
    for (int i = 0; i < NODE_OPERANDS; i++) hash = (hash ^ hash >> 15) * 0x9e3779b1 + (uint32_t)node->operands[i];
    for (const char *digit = node->digits; digit && *digit; digit++) hash = hash * 31 + (uint8_t)*digit;
    return hash * 0x9e3779b1 >> 8;
}

static bool nodes_equal(const Node *a, const Node *b) {
    return a->kind == b->kind && a->variable == b->variable &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0 &&
           (!a->digits || !b->digits || strcmp(a->digits, b->digits) == 0);
}

// Where the node is in the table, or would be.
static NodeId *slot_of(const Graph *graph, const Node *node) {
    for (uint32_t at = hash_of(node);; at++) {
        NodeId *slot = &graph->table[at % (2 * (uint32_t)graph->capacity)];
        if (*slot == EMPTY_SLOT || nodes_equal(&graph->nodes[*slot], node)) return slot;
    }
}

static bool grow(Graph *graph) {
    int capacity = MAX(2 * graph->capacity, FIRST_CAPACITY);
    Node *nodes = realloc(graph->nodes, capacity * sizeof *nodes);
    if (nodes) graph->nodes = nodes;
    NodeId *table = nodes ? realloc(graph->table, 2 * sizeof *table * capacity) : NULL;
    if (!table) return false;
    graph->table = table;
    graph->capacity = capacity;
    for (int at = 0; at < 2 * capacity; at++) table[at] = EMPTY_SLOT;
    for (NodeId id = 0; id < graph->count; id++) *slot_of(graph, &nodes[id]) = id;
    return true;
}

static void fold(const Graph *graph, Node *node) {
    const Node *operands[NODE_OPERANDS];
    node->constant = node->exact = !node_is_input(node);
    for (int i = 0; i < NODE_OPERANDS; i++) {
        operands[i] = &graph->nodes[node->operands[i]];
        node->constant &= operands[i]->constant;
        node->exact &= operands[i]->exact;
    }
    if (!node->constant) return;
    mpc_init2(node->value, CONSTANT_BITS);
    node->exact &= node_evaluate(node, node->value, operands[0]->value, operands[1]->value, operands[2]->value);
}

// Takes the digits over.
static NodeId intern(Graph *graph, Node node) {
    graph->failed = graph->failed || (graph->count == graph->capacity && !grow(graph));
    NodeId *slot = graph->failed ? &(NodeId){ZERO_NODE} : slot_of(graph, &node);
    if (*slot != EMPTY_SLOT) return free(node.digits), *slot;
    graph->nodes[graph->count] = node;
    fold(graph, &graph->nodes[graph->count]);
    return *slot = graph->count++;
}

bool graph_init(Graph *graph) {
    *graph = (Graph){0};
    graph_whole(graph, 0);
    return !graph->failed;
}

void graph_clear(Graph *graph) {
    for (Node *node = graph->nodes; node != graph->nodes + graph->count; node++) {
        free(node->digits);
        if (node->constant) mpc_clear(node->value);
    }
    free(graph->nodes);
    free(graph->table);
}

NodeId graph_decimal(Graph *graph, const char *digits, int length) {
    char *copy = calloc((size_t)length + 1, 1);
    graph->failed |= !copy;
    return copy ? intern(graph, (Node){NODE_NUMBER, .digits = memcpy(copy, digits, (size_t)length)}) : ZERO_NODE;
}

NodeId graph_whole(Graph *graph, int number) {
    char digits[16];
    return graph_decimal(graph, digits, snprintf(digits, sizeof digits, "%d", number));
}

// Without a decimal point, which would be the locale's.
NodeId graph_number(Graph *graph, double number) {
    char digits[32];
    int exponent = (int)floor(log10(fabs(number))) - 6;
    return graph_decimal(graph, digits,
                         snprintf(digits, sizeof digits, "%.0fe%d", number / pow(10, exponent), exponent));
}

NodeId graph_leaf(Graph *graph, NodeKind kind, int variable) {
    return intern(graph, (Node){kind, .variable = variable});
}

// Whether comparing the squares gives the same, also in doubles.
static bool is_modulus_and_bound(const Graph *graph, NodeId modulus, NodeId bound) {
    if (graph->nodes[modulus].kind != NODE_ABS || !graph->nodes[bound].constant) return false;
    Complex value = graph_constant(graph, bound);
    return value.im == 0 && value.re >= 1e-150 && value.re <= 1e150;
}

NodeId graph_node(Graph *graph, NodeKind kind, NodeId a, NodeId b, NodeId c) {
    const Node *first = &graph->nodes[a];
    if (kind == NODE_IF && first->constant && first->exact) return value_is_true(first->value) ? b : c;
    if (kind == NODE_MULTIPLY && a == b && first->kind == NODE_ABS)
        return graph_unary(graph, NODE_NORM, first->operands[0]);
    bool orders = kind == NODE_LESS || kind == NODE_AT_MOST;
    if (orders && (is_modulus_and_bound(graph, a, b) || is_modulus_and_bound(graph, b, a))) {
        a = graph_binary(graph, NODE_MULTIPLY, a, a);
        b = graph_binary(graph, NODE_MULTIPLY, b, b);
    }
    return intern(graph, (Node){kind, .operands = {a, b, c}});
}

static NodeId whole_power(Graph *graph, NodeId base, long power) {
    if (power < 0) {
        NodeId divisor = whole_power(graph, base, -power);
        return graph_binary(graph, NODE_DIVIDE, graph_whole(graph, 1), divisor);
    }
    if (power <= 1) return power ? base : graph_whole(graph, 1);
    NodeId root = whole_power(graph, base, power / 2), square = graph_binary(graph, NODE_MULTIPLY, root, root);
    return power % 2 ? graph_binary(graph, NODE_MULTIPLY, square, base) : square;
}

NodeId graph_power(Graph *graph, NodeId base, NodeId exponent) {
    const Node *node = &graph->nodes[exponent];
    mpfr_srcptr power = mpc_realref(node->value);
    if (node->constant && node->exact && mpfr_zero_p(mpc_imagref(node->value)) && mpfr_integer_p(power) &&
        mpfr_cmpabs_ui(power, INT32_MAX) <= 0)
        return whole_power(graph, base, mpfr_get_si(power, MPFR_RNDN));
    return graph_binary(graph, NODE_RAISE, graph_unary(graph, NODE_LOG, base), exponent);
}

Complex graph_constant(const Graph *graph, NodeId id) {
    mpc_srcptr value = graph->nodes[id].value;
    return (Complex){mpfr_get_d(mpc_realref(value), MPFR_RNDN), mpfr_get_d(mpc_imagref(value), MPFR_RNDN)};
}

void graph_mark_operands(const Graph *graph, bool *marks) {
    for (NodeId id = graph->count - 1; id > ZERO_NODE; id--)
        for (int i = 0; marks[id] && i < NODE_OPERANDS; i++) marks[graph->nodes[id].operands[i]] = true;
}

bool graph_uses(const Graph *graph, NodeId id, bool (*test)(const Node *node)) {
    bool *marks = calloc((size_t)graph->count, sizeof *marks), found = false;
    if (!marks) return true;
    marks[id] = true;
    graph_mark_operands(graph, marks);
    for (NodeId used = 0; used <= id && !found; used++) found = marks[used] && test(&graph->nodes[used]);
    free(marks);
    return found;
}
