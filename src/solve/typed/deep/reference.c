#include "solve/typed/deep/reference.h"

#include <stdlib.h>

#include "solve/typed/deep/step/perturbed_step.h"

// It serves views so many bits deeper or shallower, and so many bits of pixels away.
enum { ZOOM_BITS = 10, DISTANCE_BITS = 15 };
// A shorter loop would leave samples no long skips.
enum { SHORTEST_LOOP = 128 };
// Of its precision, so many bits may be rounding.
enum { NOISY_BITS = 16 };

static void keep_values(const TypedReference *reference, int group, WideComplex *values) {
    const DeepForm *form = reference->form;
    FOR_EACH_NODE (id, form->kept[group])
        values[form->facts[id].place] = wide_complex_from_mpc(reference->orbit.values[id]);
}

static mpc_srcptr slot_now(const TypedReference *reference, int slot) {
    return reference->orbit.variables[reference->form->variables[slot]];
}

static WideComplex slot_less(const TypedReference *reference, int slot, mpc_srcptr other) {
    mpc_ptr difference = reference->marks[reference->form->carried];
    mpc_sub(difference, slot_now(reference, slot), other, MPC_RNDNN);
    return wide_complex_from_mpc(difference);
}

static void land(const TypedReference *reference, WideComplex *landing) {
    const DeepForm *form = reference->form;
    for (int slot = 0; slot < form->carried; slot++) {
        landing[slot] = wide_complex_from_mpc(slot_now(reference, slot));
        landing[form->carried + slot] =
            slot_less(reference, slot, reference->orbit.values[form_variable(form, slot)->start]);
    }
}

static bool allocate(TypedReference *reference, size_t budget) {
    const DeepForm *form = reference->form;
    size_t carried = (size_t)form->carried, fixed = (size_t)form->kept[FIXED_NODES].count;
    reference->fixed = malloc((fixed + 5 * carried) * sizeof(WideComplex));
    reference->balls = malloc((size_t)form->recurrence.graph.count * sizeof(NodeBall));
    reference->marks = malloc((carried + 1) * sizeof(mpc_t));
    for (size_t i = 0; reference->marks && i <= carried; i++) mpc_init2(reference->marks[i], reference->bits);
    if (!reference->fixed || !reference->balls || !reference->marks) return false;
    reference->origin = reference->fixed + fixed;
    reference->loop_landing = reference->origin + 2 * carried;
    reference->loop_gap = reference->loop_landing + 2 * carried;
    return skip_tree_init(&reference->tree, form, budget) && taylor_init(&reference->taylor, form, reference->bits) &&
           sample_memory_init(&reference->scout, form) &&
           precise_orbit_init(&reference->orbit, &form->recurrence, &reference->point, reference->bits);
}

TypedReference *typed_reference_create(const TypedReferenceRequest *request) {
    const Location *view = request->view;
    const DeepForm *form = request->form;
    TypedReference *reference = malloc(sizeof *reference);
    if (!reference) return NULL;
    *reference = (TypedReference){form, .bits = request->bits, .pixel = view_shortest_step(view),
                                  .radius = hypot(view->width, view->height) / 2};
    point_init(&reference->point);
    view_point_finely(view, request->at, request->bits, &reference->point);
    reference->pixel_value = wide_complex(wide_from_mpfr(reference->point.re), wide_from_mpfr(reference->point.im));
    reference->centre = point_difference(&view->centre, &reference->point);
    if (!allocate(reference, request->budget)) {
        reference->orbit = (PreciseOrbit){0};
        return typed_reference_destroy(reference), NULL;
    }
    keep_values(reference, FIXED_NODES, reference->fixed);
    land(reference, reference->origin);
    StepValues start = typed_reference_step(reference, 0);
    sample_memory_place(&reference->scout, form, request->map, WIDE_COMPLEX_ZERO);
    perturbed_fix(&start, reference->scout.nodes, reference->scout.tracks);
    perturbed_start(form, reference->scout.nodes, reference->scout.tracks);
    return reference;
}

void typed_reference_destroy(TypedReference *reference) {
    if (!reference) return;
    if (reference->orbit.values) precise_orbit_clear(&reference->orbit);
    for (int i = 0; reference->marks && i <= reference->form->carried; i++) mpc_clear(reference->marks[i]);
    sample_memory_clear(&reference->scout);
    taylor_clear(&reference->taylor);
    skip_tree_clear(&reference->tree);
    point_clear(&reference->point);
    free(reference->marks);
    free(reference->balls);
    free(reference->fixed);
    free(reference);
}

static int64_t tangent_size(const TypedReference *reference, const WideComplex *landing) {
    return tracks_largest_tangent(reference->form, reference->scout.tracks, landing);
}

// Whether the view's own spread, or else rounding, is as wide as those gaps.
static bool closes(const TypedReference *reference, const WideComplex *gaps, const WideComplex *landing) {
    const DeepForm *form = reference->form;
    int64_t spread = tangent_size(reference, landing) + binary_exponent(reference->radius);
    for (int slot = 0; slot < form->carried; slot++) {
        int64_t allowed = MAX(spread, NOISY_BITS - reference->bits) + slot_scale(landing[slot]);
        if (!wide_complex_is_zero(gaps[slot]) &&
            (slot >= form->moving || wide_complex_is_lost(gaps[slot]) || gaps[slot].exponent > allowed))
            return false;
    }
    return true;
}

static void set_loop(TypedReference *reference, int64_t index, const WideComplex *landing) {
    reference->loop_index = index;
    memcpy(reference->loop_landing, landing, 2 * (size_t)reference->form->carried * sizeof *landing);
}

// Back to the start is as at a minibrot's nucleus. Other cycles are found by Brent's method, and must not repel: the
// samples would soon leave one that does.
static bool find_loop(TypedReference *reference, const WideComplex *landing) {
    const DeepForm *form = reference->form;
    int64_t steps = reference->tree.steps, tangent = tangent_size(reference, landing);
    if (steps <= SHORTEST_LOOP) return false;
    if (closes(reference, landing + form->carried, landing)) {
        memcpy(reference->loop_gap, landing + form->carried, (size_t)form->carried * sizeof *landing);
        return set_loop(reference, 0, reference->origin), true;
    }
    if (reference->loop_index && steps >= reference->loop_index + SHORTEST_LOOP &&
        tangent <= reference->marked_tangent + 1) {
        for (int slot = 0; slot < form->carried; slot++)
            reference->loop_gap[slot] = slot_less(reference, slot, reference->marks[slot]);
        if (closes(reference, reference->loop_gap, landing)) return true;
    }
    if (((steps - 1) & (steps - 2)) != 0) return false;
    for (int slot = 0; slot < form->carried; slot++)
        mpc_set(reference->marks[slot], slot_now(reference, slot), MPC_RNDNN);
    reference->marked_tangent = tangent;
    set_loop(reference, steps, landing);
    return false;
}

// Samples may stop at a step that is not linear for a view far wider than this one.
static bool may_stop_samples(const TypedReference *reference, const Skip *skip) {
    const DeepForm *form = reference->form;
    int64_t across = binary_exponent(reference->radius) + reference->tree.chunk_levels + ZOOM_BITS;
    for (int k = 0; skip->merges && k < form->monomials.unknowns; k++) {
        int64_t tangent = tracks_tangent_size(form, reference->scout.tracks, k / form_unknowns_a_slot(form));
        if (tangent + across + skip_weights(skip)[k].exponent > 0) return true;
    }
    return !skip->merges;
}

// Samples about a minibrot start again once in each period, which is a step that comes far nearer than any before.
static void note_return(TypedReference *reference, const WideComplex *landing) {
    enum { NEARER_BITS = 2 };
    int64_t gap = WIDE_ZERO_EXPONENT;
    for (int slot = 0; slot < reference->form->carried; slot++)
        gap = MAX(gap, landing[reference->form->carried + slot].exponent);
    if (gap + NEARER_BITS <= reference->nearest_return) skip_tree_add_lap(&reference->tree);
    reference->nearest_return = MIN(gap, reference->nearest_return);
}

static void take_step(TypedReference *reference) {
    const DeepForm *form = reference->form;
    SkipTree *tree = &reference->tree;
    int64_t index = tree->steps;
    const WideComplex *before = index ? skip_landing(form, skip_tree_skip(tree, index - 1, 0)) : reference->origin;
    Skip *skip = skip_tree_skip(tree, index, 0);
    WideComplex *landing = skip_landing(form, skip);
    StepValues step = typed_reference_step(reference, index);
    bool ended = precise_orbit_step(&reference->orbit);
    keep_values(reference, VARYING_NODES, skip_tree_row(tree, index));
    land(reference, landing);
    skip_of_step(skip, &(TakenStep){&step, &reference->orbit, before, ended, &reference->taylor, reference->balls});
    skip_tree_add(tree);
    note_return(reference, landing);
    if (may_stop_samples(reference, skip)) skip_tree_need(tree);
    perturbed_step(&step, reference->scout.nodes, reference->scout.tracks);
    if (ended || tangent_size(reference, landing) > ZOOM_BITS + TANGENT_MARGIN_BITS)
        reference->end = REFERENCE_OVER;
    else if (find_loop(reference, landing))
        reference->end = REFERENCE_LOOPS;
}

bool typed_reference_extend(TypedReference *reference, int64_t limit, Task *task, Error *error) {
    while (reference->end == REFERENCE_CUT && reference->tree.steps < limit) {
        if (!task_may_continue(task, error)) return false;
        if (!skip_tree_reserve(&reference->tree)) return FAIL_MEMORY(error);
        take_step(reference);
        task_report(task, "reference orbit", (double)reference->tree.steps / (double)limit);
    }
    return true;
}

bool typed_reference_spreads(const TypedReference *reference) {
    enum { SPREADING_BITS = 24 };
    return reference->marked_tangent > reference->pixel.exponent + SPREADING_BITS;
}

bool typed_reference_serve(TypedReference *reference, const Location *view) {
    reference->centre = point_difference(&view->centre, &reference->point);
    Wide pixel = view_shortest_step(view), away = wide_complex_abs(reference->centre);
    Wide farthest = wide_add(wide_shifted(pixel, DISTANCE_BITS), view_radius(view));
    return llabs(pixel.exponent - reference->pixel.exponent) <= ZOOM_BITS && wide_less(away, farthest);
}
