#include "solve/typed/deep/skips/skip_tree.h"

#include <stdlib.h>

#include "base/memory.h"

enum { MOST_CHUNK_LEVELS = 10, MOST_CHUNK_BYTES = 1 << 21 };
// So many of the latest chunks stay in any case, since orbits end there. This share of the budget goes to the first
// ones, needed or not, since samples that start again pass through those.
enum { LATEST_CHUNKS = 2, EARLY_SHARE = 4 };

static size_t chunk_size(const SkipTree *tree) {
    return (tree->row_size + 2 * tree->skip_size) << tree->chunk_levels;
}

bool skip_tree_init(SkipTree *tree, const DeepForm *form, size_t budget) {
    size_t monomials = (size_t)form->monomials.count;
    *tree = (SkipTree){form, skip_size(form), (size_t)form->kept[VARYING_NODES].count * sizeof(WideComplex),
                       MOST_CHUNK_LEVELS, .budget = budget};
    while (tree->chunk_levels > 1 && chunk_size(tree) > MOST_CHUNK_BYTES) tree->chunk_levels--;
    tree->first = malloc(tree->row_size + tree->skip_size);
    tree->scratch = malloc(monomials * monomials * sizeof *tree->scratch);
    tree->laps = malloc((MOST_LAPS + 2) * tree->skip_size);
    return tree->first && tree->scratch && tree->laps;
}

static size_t chunk_count(const SkipTree *tree) {
    return tree->steps > 1 ? (size_t)((tree->steps - 2) >> tree->chunk_levels) + 1 : 0;
}

void skip_tree_clear(SkipTree *tree) {
    for (size_t i = 0; i < chunk_count(tree); i++) free(tree->chunks[i].memory);
    for (int level = 0; level < SKIP_LEVELS; level++) free(tree->upper[level]);
    free(tree->chunks);
    free(tree->first);
    free(tree->laps);
    free(tree->scratch);
}

// That one, unless it is needed and an earlier one is not.
static SkipChunk *least_useful(const SkipTree *tree, size_t candidate) {
    size_t fitting = tree->budget / chunk_size(tree);
    SkipChunk *chunks = tree->chunks;
    for (size_t i = MIN(candidate, fitting); chunks[candidate].needed && i-- > fitting / EARLY_SHARE;)
        if (chunks[i].memory && !chunks[i].needed) return &chunks[i];
    return &chunks[candidate];
}

// None goes while there is room, since a sample that has started again may stop anywhere.
static void keep_to_budget(SkipTree *tree, size_t candidate) {
    if (tree->chunk_bytes <= tree->budget) return;
    SkipChunk *chunk = least_useful(tree, candidate);
    free(chunk->memory);
    chunk->memory = NULL;
    tree->has_gaps = true;
    tree->chunk_bytes -= chunk_size(tree);
}

bool skip_tree_reserve(SkipTree *tree) {
    size_t count = chunk_count(tree);
    if (tree->steps == 0 || (size_t)((tree->steps - 1) >> tree->chunk_levels) < count) return true;
    for (int level = tree->chunk_levels; (count + 1) >> (level - tree->chunk_levels); level++) {
        char *skips = array_reserve(tree->upper[level], &tree->upper_capacity[level],
                                    (count + 1) >> (level - tree->chunk_levels), tree->skip_size);
        if (!skips) return false;
        tree->upper[level] = skips;
    }
    SkipChunk *chunks = array_reserve(tree->chunks, &tree->chunk_capacity, count + 1, sizeof *chunks);
    if (!chunks) return false;
    tree->chunks = chunks;
    chunks[count] = (SkipChunk){.memory = malloc(chunk_size(tree))};
    if (!chunks[count].memory) return false;
    tree->chunk_bytes += chunk_size(tree);
    if (count >= LATEST_CHUNKS) keep_to_budget(tree, count - LATEST_CHUNKS);
    return true;
}

void skip_tree_add(SkipTree *tree) {
    int64_t end = ++tree->steps;
    for (int level = 1; end > 1 && level <= __builtin_ctzll((uint64_t)end - 1); level++) {
        int64_t half = INT64_C(1) << (level - 1), first = end - 2 * half;
        skip_merge(tree->form, skip_tree_skip(tree, first, level), skip_tree_skip(tree, first, level - 1),
                   skip_tree_skip(tree, first + half, level - 1), tree->scratch);
    }
}

void skip_tree_need(SkipTree *tree) {
    if (tree->steps > 1) tree->chunks[chunk_count(tree) - 1].needed = true;
}

// The skips that it is made of shrink toward the latest step, so none of them has been given up.
void skip_tree_add_lap(SkipTree *tree) {
    Skip *lap = skip_tree_lap(tree, MOST_LAPS), *longer = skip_tree_lap(tree, MOST_LAPS + 1);
    for (int64_t index = 1; index < tree->steps;) {
        int level = skip_tree_level(tree, index, tree->steps);
        const Skip *next = skip_tree_skip(tree, index, level);
        if (index > 1) skip_merge(tree->form, longer, lap, next, tree->scratch);
        memcpy(lap, index > 1 ? longer : next, tree->skip_size);
        index += INT64_C(1) << level;
    }
    if (tree->steps <= 2 || !lap->merges) return;
    if (tree->lap_count == MOST_LAPS) {
        memmove(tree->laps, tree->laps + tree->skip_size, --tree->lap_count * tree->skip_size);
        memmove(tree->lap_steps, tree->lap_steps + 1, tree->lap_count * sizeof *tree->lap_steps);
    }
    memcpy(skip_tree_lap(tree, tree->lap_count), lap, tree->skip_size);
    tree->lap_steps[tree->lap_count++] = tree->steps - 1;
}
