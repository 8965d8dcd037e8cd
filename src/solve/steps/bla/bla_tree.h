// Joins an orbit's BLAs into ever longer ones while the orbit is computed.
#pragma once

#include <stddef.h>

#include "solve/steps/bla/bla.h"

enum { MOST_ROOTS = 192, NO_PREFIX = -1 };

// A BLA that is not yet part of a longer one, and the station where it starts.
typedef struct {
    int32_t bla, station;
    float depth; // about -log2 |Z| there
} BlaRoot;

typedef struct {
    ReferenceOrbit *orbit;
    BlaRules rules;
    BlaBounds *bounds;       // of each of the orbit's BLAs
    int32_t *prefix_numbers; // of each too: those that start where the orbit does are counted off
    int32_t prefix_count;
    size_t bla_room, bounds_room, numbers_room;
    BlaRoot roots[MOST_ROOTS]; // in a row, they span the orbit so far
    int root_count;
} BlaTree;

// As array_reserve, for the arrays of an orbit, whose page faults would cost as much as their contents.
void *orbit_array_reserve(void *array, size_t *capacity, size_t needed, size_t item_size);
// Makes sure of room for so many more BLAs.
bool bla_tree_reserve(BlaTree *tree, size_t more);
void bla_tree_clear(BlaTree *tree);

// The rest need that room: one BLA, or for the last two one for each root.
int32_t bla_tree_add_leg(BlaTree *tree, const LegTerms *terms);
int32_t bla_tree_join(BlaTree *tree, int32_t first, int32_t middle, int32_t second, bool is_prefix);
// The BLA leads from the orbit's last station but one to its last.
void bla_tree_append(BlaTree *tree, int32_t bla);
void bla_tree_finish(BlaTree *tree);
