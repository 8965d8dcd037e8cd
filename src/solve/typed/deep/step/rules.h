// The offset of each operation from its value in a reference orbit, by a rule that does not cancel.
#pragma once

#include "solve/typed/deep/step/offsets.h"

typedef struct {
    WideComplex value; // the sample's own
    WideComplex of[TRACKS];
    Wide noise; // that this step has put into the offset
    // Of a decision: how far each part of the operand is from where it would go the other way. For a comparison, that
    // is a - b.
    Wide margins[2];
    bool decides[2];
    bool direct; // no rule applied, so the offset is the difference of two values
} PerturbedNode;

// Gives the node its value, its offset and its margins, from those of its operands. It moves, and is no input.
void rules_apply(const StepValues *step, PerturbedNode *nodes, NodeId id);
