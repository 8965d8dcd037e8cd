// The steps of a reference orbit, and the skips over 2, 4, 8 and more of them. The first step stands apart, since it
// often sets out from a critical point and then merges with nothing. The rest lie in chunks. Past a budget of memory,
// a chunk is given up, and only the skips over it and more remain.
#pragma once

#include "solve/typed/deep/skips/skip.h"

enum { SKIP_LEVELS = 52, MOST_LAPS = 8 };

typedef struct {
    char *memory; // the rows of its steps, and then its skips level by level; NULL once it is given up
    bool needed;
} SkipChunk;

typedef struct {
    const DeepForm *form;
    size_t skip_size, row_size;
    int chunk_levels; // a chunk has 2 to that many steps
    int64_t steps;
    char *first; // its row and its skip
    SkipChunk *chunks;
    size_t chunk_capacity, budget, chunk_bytes; // the last are those in use
    bool has_gaps;                              // some have been given up
    char *upper[SKIP_LEVELS];                   // the skips of each level that no chunk holds
    size_t upper_capacity[SKIP_LEVELS];
    // A lap is a skip from the end of the first step to where the orbit is near its start again. These are the latest.
    char *laps; // and two spare ones
    int64_t lap_steps[MOST_LAPS];
    int lap_count;
    WideComplex *scratch;
} SkipTree;

// False without memory. Clear it even then.
bool skip_tree_init(SkipTree *tree, const DeepForm *form, size_t budget);
void skip_tree_clear(SkipTree *tree);
// Makes room for the row and the skip of the next step. False without memory.
bool skip_tree_reserve(SkipTree *tree);
// Adds that step, once they are filled in.
void skip_tree_add(SkipTree *tree);
// Notes that samples may stop within the chunk of the latest step.
void skip_tree_need(SkipTree *tree);

// Adds a lap that ends with the latest step.
void skip_tree_add_lap(SkipTree *tree);

static inline Skip *skip_tree_lap(const SkipTree *tree, int lap) {
    return (Skip *)(tree->laps + (size_t)lap * tree->skip_size);
}

// The highest level of any skip from that step on that takes no more than `most` steps, which is at least 1.
static inline int skip_tree_level(const SkipTree *tree, int64_t index, int64_t most) {
    int fitting = 63 - __builtin_clzll((uint64_t)MIN(most, tree->steps - index));
    return index == 0 ? 0 : index == 1 ? fitting : MIN(fitting, __builtin_ctzll((uint64_t)index - 1));
}

// The values of the varying nodes in that step. NULL if it has been given up.
static inline WideComplex *skip_tree_row(const SkipTree *tree, int64_t index) {
    if (index == 0) return (WideComplex *)tree->first;
    char *memory = tree->chunks[(index - 1) >> tree->chunk_levels].memory;
    size_t within = (size_t)(index - 1) & (((size_t)1 << tree->chunk_levels) - 1);
    return memory ? (WideComplex *)(memory + within * tree->row_size) : NULL;
}

// Over 2^level steps from that one on. NULL if it has been given up.
static inline Skip *skip_tree_skip(const SkipTree *tree, int64_t index, int level) {
    if (index == 0) return (Skip *)(tree->first + tree->row_size);
    size_t place = (size_t)(index - 1), steps = (size_t)1 << tree->chunk_levels;
    if (level >= tree->chunk_levels) return (Skip *)(tree->upper[level] + (place >> level) * tree->skip_size);
    char *memory = tree->chunks[place >> tree->chunk_levels].memory;
    size_t within = 2 * (steps - (steps >> level)) + ((place & (steps - 1)) >> level);
    return memory ? (Skip *)(memory + steps * tree->row_size + within * tree->skip_size) : NULL;
}
