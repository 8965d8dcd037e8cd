#include "formula/built_in.h"

#include <stdlib.h>

#include "text/text.h"
#include "text/text_buffer.h"

// The start, the test and the paints share their names with the step, so this is one that nobody else would choose.
#define PHASE "hybrid_step"

// Free it. It is in brackets if it has several terms and `as_base`.
static char *spell_fold(unsigned fold, const char *of, bool as_base) {
    if (!fold) return strdup(of);
    if (fold == FOLD_NEG_Y) return text_format("conj(%s)", of);
    const char *bars[] = {fold & FOLD_ABS_X ? "|" : "", fold & FOLD_ABS_Y ? "|" : ""}, *parts[] = {"re", "im"};
    int x = fold & FOLD_SWAP ? 1 : 0, y = 1 - x;
    return text_format("%s%s%s%s(%s)%s %c i*%s%s(%s)%s%s", as_base ? "(" : "", fold & FOLD_NEG_X ? "-" : "", bars[x],
                       parts[x], of, bars[x], fold & FOLD_NEG_Y ? '-' : '+', bars[y], parts[y], of, bars[y],
                       as_base ? ")" : "");
}

static void spell_step(TextBuffer *text, FormulaStep step) {
    char *base = spell_fold(step.before, "z", true), *power = base ? text_format("%s^%d", base, step.power) : NULL;
    text_append_value(text, "", power ? spell_fold(step.after, power, false) : NULL, " + c");
    free(base);
    free(power);
}

char *formula_spell(const Formula *formula) {
    TextBuffer text = {0};
    int last = formula->count - 1;
    if (last) text_append(&text, PHASE " = if(" PHASE " == %d, 1, " PHASE " + 1)\n", formula->count);
    for (int i = 0; i <= last; i++) {
        if (i < last) text_append(&text, "if(" PHASE " == %d, ", i + 1);
        spell_step(&text, formula->steps[i]);
        if (i < last) text_append(&text, ",\n");
    }
    for (int i = 0; i < last; i++) text_append(&text, ")");
    return text_finish(&text);
}

// What a node is of z: a step without its c, or of that step's value the real part, or i times the imaginary part.
typedef struct {
    enum { SHAPE_OTHER, SHAPE_WHOLE, SHAPE_REAL, SHAPE_IMAGINARY } kind;
    FormulaStep step;
} Shape;

static Shape folded(Shape shape, unsigned fold) {
    shape.step.after = (uint8_t)fold_then(shape.step.after, fold);
    return shape;
}

static Shape part_of(Shape shape, unsigned fold) {
    shape.kind = shape.kind == SHAPE_WHOLE ? SHAPE_REAL : SHAPE_OTHER;
    return folded(shape, fold);
}

// Of a fold, the parts that make its x, or its y.
static unsigned parts_making(unsigned fold, bool y) {
    return fold & (FOLD_SWAP | (y ? FOLD_NEG_Y : FOLD_NEG_X) | (y != !!(fold & FOLD_SWAP) ? FOLD_ABS_Y : FOLD_ABS_X));
}

static Shape shape_of_sum(Shape a, Shape b) {
    if (a.kind == SHAPE_IMAGINARY && b.kind == SHAPE_REAL) return shape_of_sum(b, a);
    if (a.kind != SHAPE_REAL || b.kind != SHAPE_IMAGINARY || a.step.before != b.step.before ||
        a.step.power != b.step.power || (a.step.after ^ b.step.after) & FOLD_SWAP)
        return (Shape){0};
    a.step.after = (uint8_t)(parts_making(a.step.after, false) | parts_making(b.step.after, true));
    return (Shape){SHAPE_WHOLE, a.step};
}

// In a factor, a fold of z itself comes before the power.
static Shape as_factor(Shape shape) {
    if (shape.step.power == 1) shape.step = (FormulaStep){.before = shape.step.after, .power = 1};
    return shape.kind == SHAPE_WHOLE && !shape.step.after ? shape : (Shape){0};
}

static Shape shape_of_product(const Node *nodes, const Shape *shapes, NodeId left, NodeId right) {
    if (nodes[right].kind == NODE_I && nodes[left].kind != NODE_I) return shape_of_product(nodes, shapes, right, left);
    if (nodes[left].kind == NODE_I && shapes[right].kind == SHAPE_REAL)
        return (Shape){SHAPE_IMAGINARY, folded(shapes[right], FOLD_SWAP).step};
    Shape a = as_factor(shapes[left]), b = as_factor(shapes[right]);
    if (!a.kind || !b.kind || a.step.before != b.step.before || a.step.power + b.step.power > MAX_POWER)
        return (Shape){0};
    a.step.power += b.step.power;
    return a;
}

static Shape shape_of(const Node *nodes, const Shape *shapes, const Node *node) {
    enum { NEGATION = FOLD_NEG_X | FOLD_NEG_Y };
    Shape a = shapes[node->operands[0]], b = shapes[node->operands[1]];
    switch (node->kind) {
    case NODE_BEFORE: return (Shape){node->variable == VARIABLE_Z ? SHAPE_WHOLE : SHAPE_OTHER, {.power = 1}};
    case NODE_NEGATE: return folded(a, NEGATION);
    case NODE_CONJ: return folded(a, FOLD_NEG_Y);
    case NODE_RE: return part_of(a, 0);
    case NODE_IM: return part_of(a, FOLD_SWAP);
    case NODE_ABS: return a.kind == SHAPE_REAL ? folded(a, FOLD_ABS_X) : (Shape){0};
    case NODE_ADD: return shape_of_sum(a, b);
    case NODE_SUBTRACT: return shape_of_sum(a, folded(b, NEGATION));
    case NODE_MULTIPLY: return shape_of_product(nodes, shapes, node->operands[0], node->operands[1]);
    default: return (Shape){0};
    }
}

bool recurrence_step(const Recurrence *recurrence, FormulaStep *step) {
    const Node *nodes = recurrence->graph.nodes, *sum = &nodes[recurrence->variables[VARIABLE_Z].next];
    int c = sum->operands[1] == recurrence->c;
    if (sum->kind != NODE_ADD || sum->operands[c] != recurrence->c) return false;
    NodeId rest = sum->operands[1 - c];
    Shape *shapes = calloc((size_t)rest + 1, sizeof *shapes);
    if (!shapes) return false;
    for (NodeId id = 0; id <= rest; id++) shapes[id] = shape_of(nodes, shapes, &nodes[id]);
    Shape shape = shapes[rest];
    free(shapes);
    *step = shape.step;
    return shape.kind == SHAPE_WHOLE && step->power >= MIN_POWER;
}
