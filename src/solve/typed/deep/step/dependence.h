// What the nodes of a recurrence depend on, through any number of steps. Each array has a mark for each node.
#pragma once

#include "formula/recurrence.h"

// Those that change with the pixel; if `smoothly`, by more than jumps.
void recurrence_mark_moving(const Recurrence *recurrence, bool smoothly, bool *marks);
// Those that change from step to step.
void recurrence_mark_varying(const Recurrence *recurrence, bool *marks);
// Gives `carried` a mark for each variable that the test or a paint needs from one step to the next; z is always
// among them. `marks` gets the nodes that their starts and steps, and the test, are made from.
void recurrence_mark_carried(const Recurrence *recurrence, bool *carried, bool *marks);
// Marks the operands whose small changes show in the marked nodes.
void graph_mark_followed(const Graph *graph, bool *marks);
