// The functions of the language, in the operations of a graph.
#pragma once

#include "formula/graph.h"
#include "formula/token.h"

typedef struct MathFunction MathFunction;

struct MathFunction {
    const char *name;
    int arguments; // no more than NODE_OPERANDS
    NodeKind kind;
    // Unless it is NULL, the function is made from a node of that kind and others.
    NodeId (*derive)(Graph *graph, NodeKind kind, const NodeId *arguments);
};

// It ends with a row whose name is NULL.
extern const MathFunction math_functions[];

// NULL if there is none.
const MathFunction *function_named(Token name);
// There are NODE_OPERANDS arguments, with ZERO_NODE for those that it does not take.
NodeId function_call(const MathFunction *function, Graph *graph, const NodeId *arguments);
