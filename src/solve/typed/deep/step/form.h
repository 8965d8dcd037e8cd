// A recurrence made ready for perturbation: which of its nodes move with the pixel, their slopes, and the values that
// a reference orbit must keep of each step.
#pragma once

#include "formula/recurrence.h"
#include "solve/typed/deep/step/monomials.h"
#include "solve/typed/deep/step/slopes.h"
#include "solve/typed/deep/step/wide_math.h"

enum { NOT_CARRIED = -1 };

typedef struct {
    NodeSlopes slopes;
    NodeId gauges[2];
    int place;          // of its value: in a step's row if it varies, else among the fixed values
    bool moves, varies; // with the pixel; from step to step
} NodeFacts;

// Operands come first.
typedef struct {
    NodeId *ids;
    int count;
} NodeList;

// A node is fixed or it varies.
enum { FIXED_NODES, VARYING_NODES, NODE_GROUPS };

typedef struct {
    Recurrence recurrence; // with more nodes, and variables that make a PreciseOrbit work those out
    NodeFacts *facts;
    NodeList own[NODE_GROUPS];       // of the formula itself
    NodeList perturbed[NODE_GROUPS]; // those and their slopes
    NodeList kept[NODE_GROUPS];      // all whose values are needed, by their places
    NodeList expanded;               // those that have Taylor series

    // A slot is a variable that is carried from step to step. Those that move come first. Offsets have one more slot
    // after these, for the pixel.
    int *variables, *slots; // of each slot; of each variable, or NOT_CARRIED
    int carried, moving;
    // The unknowns of a series are the offsets of those slots, the pixel's only if the step uses it. Unless the formula
    // is analytic, each gives two: its real and its imaginary part.
    bool analytic, uses_pixel;
    Monomials monomials;
} DeepForm;

// It has a recurrence, and is otherwise zeroed. False without memory. Clear it even then.
bool deep_form_init(DeepForm *form);
void deep_form_clear(DeepForm *form);

static inline const Node *form_node(const DeepForm *form, NodeId id) {
    return &form->recurrence.graph.nodes[id];
}

static inline const Variable *form_variable(const DeepForm *form, int slot) {
    return &form->recurrence.variables[form->variables[slot]];
}

// Of a moving input.
static inline int form_slot_of(const DeepForm *form, const Node *input) {
    return input->kind == NODE_PIXEL ? form->moving : form->slots[input->variable];
}

static inline int form_unknowns_a_slot(const DeepForm *form) {
    return form->analytic ? 1 : 2;
}

// Declares `id`.
#define FOR_EACH_NODE(id, list) for (NodeId at_ = 0, id; at_ < (list).count && ((id) = (list).ids[at_], true); at_++)

// The values of a reference orbit in one step.
typedef struct {
    const DeepForm *form;
    const WideComplex *values[NODE_GROUPS];
} StepValues;

static inline WideComplex step_value(const StepValues *step, NodeId id) {
    const NodeFacts *facts = &step->form->facts[id];
    return step->values[facts->varies][facts->place];
}

static inline WideComplex step_gauge(const StepValues *step, NodeId id, int gauge) {
    return step_value(step, step->form->facts[id].gauges[gauge]);
}

// Which operand of a choice the reference takes.
static inline int step_branch(const StepValues *step, const Node *choice) {
    return step_value(step, choice->operands[0]).re != 0 ? 1 : 2;
}

// For an elementary function or a modulus: about how far its operand may move while it stays smooth and tame.
Wide step_room(const StepValues *step, NodeId id);
// Whether the node has a cut, and its operand lies beside that.
bool step_is_by_cut(const StepValues *step, NodeId id);
