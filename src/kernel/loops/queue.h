// Orbits that advance together in plain iteration.
#pragma once

#include "kernel/escape.h"
#include "kernel/vector/vector.h"

// z is the last that was seen inside the radius, and its age the steps of this round that led to it. The mark is an
// earlier z, to which a cycle comes back.
enum { X, Y, CX, CY, ID, AGE, MARK_X, MARK_Y, ARRAYS };
enum { TRAPPED_AGE = -1 };

typedef struct {
    Real (*of)[BATCH_ROOM];
    int size;
} Queue;

// Which of a queue's orbits to test, and for which periods.
typedef struct {
    int stride;             // every so many
    int64_t above, longest; // powers of two, or 0
} CycleSearch;

// For doubles. Gives TRAPPED_AGE to the orbits whose c has an attracting cycle, and returns how many they are. It adds
// its steps to the work. `spare` is room for a queue.
int VARIANT(find_cycles)(const EscapeRule *rule, CycleSearch search, Queue queue, Queue spare, uint64_t *work);
