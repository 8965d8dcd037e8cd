// After a close pass by 0 an orbit goes the way of its own start, and the BLAs of that prefix serve again.
#pragma once

#include "solve/steps/bla/bla_tree.h"

typedef struct {
    int64_t size;
    int32_t bla;
} KnownPrefix;

enum { KNOWN_PREFIXES = 1024 };

// Zeroed but for the tree, it is empty.
typedef struct {
    BlaTree *tree;
    KnownPrefix known[KNOWN_PREFIXES]; // a cache
} Prefixes;

// The BLA of the longest prefix that the orbit repeats from its last station, in at most `most_steps`; NO_BLA if there
// is none. The step from there lands within 2^u_size of c, and the view's samples within 2^spread_size of that.
int32_t prefix_repeated(Prefixes *prefixes, int64_t u_size, int64_t spread_size, int64_t most_steps);
