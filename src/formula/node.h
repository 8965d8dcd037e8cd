// The operations that every typed formula comes down to, and what they mean in any precision.
#pragma once

#include <stdbool.h>

#include "number/point.h"

#include <mpc.h>

// Every value is complex. Tests look at real parts and give 1 or 0. On a branch cut a part that is 0 counts as
// positive.
typedef enum {
    NODE_NUMBER,
    NODE_PI,
    NODE_I,
    NODE_PIXEL,
    NODE_BEFORE,   // a variable as a step finds it
    NODE_AFTER,    // and as the last step has left it
    NODE_COUNT,    // of an orbit that has ended, or the limit
    NODE_FRACTION, // the smooth count less the count
    // Of one operand.
    NODE_NEGATE,
    NODE_CONJ,
    NODE_RE,
    NODE_IM,
    NODE_ABS,
    NODE_NORM, // |a|^2
    NODE_ARG,
    NODE_FLOOR, // of each part
    NODE_SQRT,
    NODE_EXP,
    NODE_LOG,
    NODE_SIN,
    NODE_COS,
    NODE_TAN,
    NODE_ASIN,
    NODE_ACOS,
    NODE_ATANH,
    NODE_NOT,
    // Of two.
    NODE_ADD,
    NODE_SUBTRACT,
    NODE_MULTIPLY,
    NODE_DIVIDE,
    NODE_RAISE, // exp(a b), where a is the NODE_LOG of the base, which may be 0
    NODE_LESS,
    NODE_AT_MOST,
    NODE_EQUAL,
    NODE_AND,
    NODE_OR,
    // Of three.
    NODE_IF,
} NodeKind;

enum { NODE_OPERANDS = 3 };

// A place in a graph. The first holds the number 0, which also stands for each operand that a node lacks.
typedef int NodeId;
enum { ZERO_NODE = 0 };

typedef struct {
    NodeKind kind;
    NodeId operands[NODE_OPERANDS];
    int variable;         // of NODE_BEFORE and NODE_AFTER
    char *digits;         // of NODE_NUMBER
    bool constant, exact; // the latter if `value` has no rounding in it
    mpc_t value;          // of a constant
} Node;

// Its value comes from outside.
static inline bool node_is_input(const Node *node) {
    return node->kind >= NODE_PIXEL && node->kind <= NODE_FRACTION;
}

// For a node that is no input, in the precision of the result, which is none of the operands. What would overflow a
// double is infinite. Returns whether nothing was rounded.
bool node_evaluate(const Node *node, mpc_ptr result, mpc_srcptr a, mpc_srcptr b, mpc_srcptr c);

static inline bool value_is_true(mpc_srcptr value) {
    return !mpfr_zero_p(mpc_realref(value));
}

static inline bool value_is_finite(mpc_srcptr value) {
    return mpfr_number_p(mpc_realref(value)) && mpfr_number_p(mpc_imagref(value));
}

static inline bool value_is_zero(mpc_srcptr value) {
    return mpfr_zero_p(mpc_realref(value)) && mpfr_zero_p(mpc_imagref(value));
}
