#include "solve/steps/bla/bla_tree.h"

#include <stdlib.h>

#include "base/memory.h"
#include "platform/memory.h"

void *orbit_array_reserve(void *array, size_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) return array;
    array = array_reserve(array, capacity, 2 * needed, item_size);
    if (array) prefer_huge_pages(array, *capacity * item_size);
    return array;
}

bool bla_tree_reserve(BlaTree *tree, size_t more) {
    size_t needed = (size_t)tree->orbit->bla_count + more;
    Bla *blas = orbit_array_reserve(tree->orbit->blas, &tree->bla_room, needed, sizeof *blas);
    if (blas) tree->orbit->blas = blas;
    BlaBounds *bounds = orbit_array_reserve(tree->bounds, &tree->bounds_room, needed, sizeof *bounds);
    if (bounds) tree->bounds = bounds;
    int32_t *numbers = orbit_array_reserve(tree->prefix_numbers, &tree->numbers_room, needed, sizeof *numbers);
    if (numbers) tree->prefix_numbers = numbers;
    return blas && bounds && numbers && needed < INT32_MAX;
}

void bla_tree_clear(BlaTree *tree) {
    free(tree->bounds);
    free(tree->prefix_numbers);
}

static int32_t link_new(BlaTree *tree, int32_t first, int32_t middle, int32_t second, bool is_prefix) {
    ReferenceOrbit *orbit = tree->orbit;
    tree->prefix_numbers[orbit->bla_count] = is_prefix ? tree->prefix_count++ : NO_PREFIX;
    Bla *bla = &orbit->blas[orbit->bla_count];
    bla->first = first;
    bla->middle = middle;
    bla->second = second;
    bla->series = NO_SERIES;
    bla->series_dc_size = BLA_NEVER_VALID;
    return orbit->bla_count++;
}

int32_t bla_tree_add_leg(BlaTree *tree, const LegTerms *terms) {
    ReferenceOrbit *orbit = tree->orbit;
    bla_from_leg(&orbit->blas[orbit->bla_count], &tree->bounds[orbit->bla_count], &tree->rules, terms);
    return link_new(tree, NO_BLA, orbit->point_count - (terms->steps - 1), NO_BLA, orbit->bla_count == 0);
}

int32_t bla_tree_join(BlaTree *tree, int32_t first, int32_t middle, int32_t second, bool is_prefix) {
    ReferenceOrbit *orbit = tree->orbit;
    bla_join(&orbit->blas[orbit->bla_count], &tree->bounds[orbit->bla_count], &tree->rules,
             (BoundedBla){&orbit->blas[first], &tree->bounds[first]}, &orbit->stations[middle],
             (BoundedBla){&orbit->blas[second], &tree->bounds[second]});
    return link_new(tree, first, middle, second, is_prefix);
}

static void join_last_roots(BlaTree *tree) {
    BlaRoot last = tree->roots[--tree->root_count], *before = &tree->roots[tree->root_count - 1];
    before->bla = bla_tree_join(tree, before->bla, last.station, last.bla, tree->root_count == 1);
}

// 2x - 1 stands in for log2 of the mantissa x: only the order of depths matters.
static float depth_of(const Station *station) {
    WideComplex z = parts_joined(station->at.z);
    return (float)(-(double)z.exponent - 2 * MAX(fabs(z.re), fabs(z.im)));
}

// Samples rebase where Z dips towards 0, and a dip inside a BLA limits it. So a dip closes all that lies since the last
// one as deep, and the period of each minibrot on the way becomes one BLA. Across like dips, like lengths pair off.
static bool last_roots_join(const BlaTree *tree, float end_depth) {
    const float alike = 1;
    if (tree->root_count < 2) return false;
    const BlaRoot *last = &tree->roots[tree->root_count - 1];
    const Bla *blas = tree->orbit->blas;
    if (last->depth < end_depth - alike || tree->root_count == MOST_ROOTS) return true;
    return last->depth <= end_depth + alike && 2 * blas[last->bla].steps > blas[last[-1].bla].steps;
}

void bla_tree_append(BlaTree *tree, int32_t bla) {
    const Station *end = orbit_last_station(tree->orbit);
    tree->roots[tree->root_count++] = (BlaRoot){bla, tree->orbit->station_count - 2, depth_of(end - 1)};
    for (float end_depth = depth_of(end); last_roots_join(tree, end_depth);) join_last_roots(tree);
}

void bla_tree_finish(BlaTree *tree) {
    while (tree->root_count > 1) join_last_roots(tree);
    ReferenceOrbit *orbit = tree->orbit;
    orbit->root = tree->root_count ? tree->roots[0].bla : NO_BLA;
    if (orbit->root == NO_BLA) return;
    BlaBounds whole = tree->bounds[orbit->root];
    Wide none = wide_from(0);
    orbit->bend = (BlaSizes){bla_largest_size(0, whole.error.q, none), bla_largest_size(0, whole.error.dc, none)};
    orbit->edge = (BlaSizes){bla_largest_size(0, none, whole.edge.q), bla_largest_size(0, none, whole.edge.dc)};
}
