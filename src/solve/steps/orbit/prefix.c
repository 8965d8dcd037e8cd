#include "solve/steps/orbit/prefix.h"

// Beside a BLA's tolerance, in bits: what one repeat may change an offset by, and all repeats of an orbit together.
enum { EACH_REPEAT = -12, ALL_REPEATS = 0 };
// The view's image must stay so many bits short of a dip, or the orbit would pass the nucleus that ends it.
enum { SPREAD_BITS = -2 };
// Sizes are rounded to this, so that few different prefixes come up.
enum { SIZE_STEP = 4 };

// Takes in BLAs from the start for as long as their bounds on q stay under 2^size.
typedef struct {
    BlaTree *tree;
    int64_t size, most_steps;
    Bla bla; // of all that it has taken
    BlaBounds bounds;
} Scan;

static bool take(Scan *scan, int32_t station, int32_t index) {
    const BlaTree *tree = scan->tree;
    Bla bla = tree->orbit->blas[index];
    BlaBounds bounds = tree->bounds[index];
    if (scan->bla.steps)
        bla_join(&bla, &bounds, &tree->rules, (BoundedBla){&scan->bla, &scan->bounds}, &tree->orbit->stations[station],
                 (BoundedBla){&tree->orbit->blas[index], &tree->bounds[index]});
    if (MAX(bounds.error.q.exponent, bounds.edge.q.exponent) > scan->size || bla.steps > scan->most_steps) return false;
    scan->bla = bla;
    scan->bounds = bounds;
    return true;
}

// Without the memory for a join, the prefix is only shorter.
static int32_t joined(Scan *scan, int32_t first, int32_t middle, int32_t second, bool is_prefix) {
    if (second == NO_BLA || !bla_tree_reserve(scan->tree, 1)) return first;
    return bla_tree_join(scan->tree, first, middle, second, is_prefix);
}

// The part of a BLA that the scan can take.
static int32_t part_of(Scan *scan, int32_t station, int32_t index) {
    bool is_prefix = scan->bla.steps == 0;
    if (take(scan, station, index)) return index;
    Bla bla = scan->tree->orbit->blas[index];
    if (bla.first == NO_BLA) return NO_BLA;
    int32_t first = part_of(scan, station, bla.first);
    return first == bla.first ? joined(scan, first, bla.middle, part_of(scan, bla.middle, bla.second), is_prefix)
                              : first;
}

static int32_t part_of_roots(Scan *scan, int from) {
    const BlaRoot *root = &scan->tree->roots[from];
    int32_t first = part_of(scan, root->station, root->bla);
    if (first != root->bla || from + 1 == scan->tree->root_count) return first;
    return joined(scan, first, root[1].station, part_of_roots(scan, from + 1), from == 0);
}

static int64_t steps_of(const Prefixes *prefixes, int32_t bla) {
    return bla == NO_BLA ? 0 : prefixes->tree->orbit->blas[bla].steps;
}

static int32_t longest_within(Prefixes *prefixes, int64_t size, int64_t most_steps) {
    if (size < SIZE_STEP) return NO_BLA;
    size -= size % SIZE_STEP;
    KnownPrefix *known = &prefixes->known[size / SIZE_STEP % KNOWN_PREFIXES];
    if (known->size == size && steps_of(prefixes, known->bla) <= most_steps) return known->bla;
    Scan scan = {.tree = prefixes->tree, .size = size, .most_steps = most_steps};
    int32_t bla = part_of_roots(&scan, 0);
    // One that is the whole orbit so far may yet grow.
    if (steps_of(prefixes, bla) < prefixes->tree->orbit->steps) *known = (KnownPrefix){size, bla};
    return bla;
}

int32_t prefix_repeated(Prefixes *prefixes, int64_t u_size, int64_t spread_size, int64_t most_steps) {
    const BlaTree *tree = prefixes->tree;
    if (!tree->root_count) return NO_BLA;
    int64_t usual = tree->rules.tolerance - u_size, size = MIN(usual + EACH_REPEAT, SPREAD_BITS - spread_size);
    int32_t bla = longest_within(prefixes, size, most_steps);
    if (bla == NO_BLA) return NO_BLA;
    // Errors that all point the same way add up, so each repeat has only its share of the orbit's.
    int64_t share = binary_exponent((double)steps_of(prefixes, bla) / (double)tree->orbit->steps);
    return usual + ALL_REPEATS + share < size ? longest_within(prefixes, usual + ALL_REPEATS + share, most_steps) : bla;
}
