// The one intermediate form of a typed formula: variables, where they start, how a step changes them, and when it ends.
// The parser makes it, and all else is a pass over it.
#pragma once

#include "formula/graph.h"

// What no step changes is no variable, so c is usually the pixel itself.
enum { VARIABLE_Z, VARIABLE_N };

typedef struct {
    NodeId start; // made from the pixel
    NodeId next;  // made from that and from nodes of the kind NODE_BEFORE
} Variable;

typedef struct {
    Graph graph;
    Variable *variables;
    int variable_count;
    size_t variable_capacity;
    NodeId c;     // the pixel, or the constant of a Julia set
    NodeId until; // made like `next`. An orbit also ends if its next z is not finite.
    // These are of the last step, and may use NODE_AFTER too. Only the paints use NODE_COUNT and NODE_FRACTION.
    NodeId fraction, paint, paint_inside;
    bool changes_c, names_radius; // the text gives c another value; it has R in it
} Recurrence;

void recurrence_clear(Recurrence *recurrence);
// Returns its number. A lack of memory is noted in the graph.
int recurrence_add_variable(Recurrence *recurrence, Variable variable);
// Marks the nodes that the variables and the test are made from. There is a mark for each node.
void recurrence_mark_orbit(const Recurrence *recurrence, bool *marks);
// Whether the node is the test |z| > R, of the next z and for a constant R.
bool recurrence_is_escape(const Recurrence *recurrence, NodeId test);
// Whether conjugate pixels have conjugate orbits. It may say no of some that have.
bool recurrence_is_symmetric(const Recurrence *recurrence);
