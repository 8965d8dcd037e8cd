#include "solve/typed/deep/step/perturbed_step.h"

#include <float.h>

static void take_input(const StepValues *step, PerturbedNode *node, NodeId id, Tracks tracks) {
    const DeepForm *form = step->form;
    node->value = step_value(step, id);
    node->noise = WIDE_ZERO;
    if (!form->facts[id].moves) {
        for (SampleTrack track = 0; track < TRACKS; track++) node->of[track] = WIDE_COMPLEX_ZERO;
        return;
    }
    int slot = form_slot_of(form, form_node(form, id));
    for (SampleTrack track = 0; track < (SampleTrack)form_tracks(form); track++)
        node->of[track] = tracks.of[track][slot];
    if (form->analytic) node->of[TRACK_SECOND_TANGENT] = wide_complex_times_i(node->of[TRACK_TANGENT]);
    node->value = wide_complex_add(node->value, node->of[TRACK_OFFSET]);
    node->noise = wide_shifted(wide_complex_abs(node->of[TRACK_OFFSET]), -ROUNDING_BITS);
}

static bool is_derived(const DeepForm *form, NodeId id) {
    return form->facts[id].moves && !node_is_input(form_node(form, id));
}

static Wide rounding_of(WideComplex a) {
    return wide_complex_is_lost(a) ? WIDE_ZERO : wide_shifted(wide_complex_abs(a), -ROUNDING_BITS);
}

static WideComplex in_form(SlopeForm form, WideComplex change) {
    return form == SLOPE_REAL_PART ? wide_complex_of_real(wide_re(change))
                                   : wide_complex_conjugate_if(form == SLOPE_CONJUGATE, change);
}

// A slope that is not finite does no harm to what does not change.
static void follow_operand(PerturbedNode *node, const PerturbedNode *operand, WideComplex slope) {
    for (SampleTrack track = TRACK_ERROR; track < TRACKS; track++)
        if (!wide_complex_is_zero(operand->of[track]))
            node->of[track] = wide_complex_add(node->of[track], wide_complex_mul(slope, operand->of[track]));
    Wide noise = node->direct ? wide_add(operand->noise, rounding_of(operand->value)) : operand->noise;
    if (noise.mantissa != 0) node->noise = wide_add(node->noise, wide_mul(wide_complex_abs(slope), noise));
}

// The tangents, the error and the noise go by the slopes at the sample's own values.
static void follow_slopes(const DeepForm *form, PerturbedNode *nodes, NodeId id) {
    const Node *operation = form_node(form, id);
    const NodeSlopes *slopes = &form->facts[id].slopes;
    PerturbedNode *node = &nodes[id];
    for (SampleTrack track = TRACK_ERROR; track < TRACKS; track++) node->of[track] = WIDE_COMPLEX_ZERO;
    node->noise = node_is_stepwise(operation->kind) ? WIDE_ZERO : rounding_of(node->of[TRACK_OFFSET]);
    if (node->direct) node->noise = wide_add(node->noise, rounding_of(node->value));
    int untaken = operation->kind != NODE_IF ? -1 : nodes[operation->operands[0]].value.re != 0 ? 2 : 1;
    for (int i = 0; i < NODE_OPERANDS; i++)
        if (i != untaken && slopes->by[i] != ZERO_NODE && form->facts[operation->operands[i]].moves)
            follow_operand(node, &nodes[operation->operands[i]], nodes[slopes->by[i]].value);
    for (SampleTrack track = TRACK_ERROR; slopes->form != SLOPE_ANALYTIC && track < TRACKS; track++)
        node->of[track] = in_form(slopes->form, node->of[track]);
}

static bool decision_is_sure(const PerturbedNode *node, const PerturbedNode *a, const PerturbedNode *b, int part) {
    Wide changes[TRACKS];
    for (SampleTrack track = TRACK_ERROR; track < TRACKS; track++)
        changes[track] = wide_abs(wide_part(wide_complex_sub(a->of[track], b->of[track]), part));
    Wide error = wide_add(changes[TRACK_ERROR], wide_add(a->noise, b->noise));
    Wide tangent = wide_max(changes[TRACK_TANGENT], changes[TRACK_SECOND_TANGENT]);
    return error.mantissa == 0 || wide_less(wide_shifted(error, TANGENT_MARGIN_BITS), tangent) ||
           wide_less(wide_shifted(error, DECISION_MARGIN_BITS), wide_abs(node->margins[part]));
}

// Returns whether every decision is sure.
static bool perturb_group(const StepValues *step, PerturbedNode *nodes, int group, Tracks tracks) {
    const DeepForm *form = step->form;
    bool sure = true;
    FOR_EACH_NODE (id, form->perturbed[group]) {
        if (is_derived(form, id))
            rules_apply(step, nodes, id);
        else
            take_input(step, &nodes[id], id, tracks);
    }
    FOR_EACH_NODE (id, form->own[group]) {
        if (!is_derived(form, id)) continue;
        const NodeId *operands = form_node(form, id)->operands;
        follow_slopes(form, nodes, id);
        for (int part = 0; part < 2; part++)
            sure &= !nodes[id].decides[part] ||
                    decision_is_sure(&nodes[id], &nodes[operands[0]], &nodes[operands[1]], part);
    }
    return sure;
}

// What leaves the range of doubles is not finite, as in every other precision.
static bool overflows(const PerturbedNode *node) {
    return wide_complex_is_lost(node->value) || node->value.exponent > DBL_MAX_EXP;
}

// Whether the node is not finite because something that it is made from is not, by operations that keep it so.
static bool is_surely_infinite(const DeepForm *form, const PerturbedNode *nodes, NodeId id) {
    const Node *node = form_node(form, id);
    if (node->kind == NODE_IF)
        return !overflows(&nodes[node->operands[0]]) &&
               is_surely_infinite(form, nodes, node->operands[nodes[node->operands[0]].value.re != 0 ? 1 : 2]);
    bool keeps = node->kind == NODE_NEGATE || node->kind == NODE_CONJ || node->kind == NODE_ABS ||
                 node->kind == NODE_NORM || (node->kind >= NODE_ADD && node->kind <= NODE_DIVIDE);
    for (int i = 0; i < NODE_OPERANDS; i++)
        if (overflows(&nodes[node->operands[i]])) return keeps && is_surely_infinite(form, nodes, node->operands[i]);
    return overflows(&nodes[id]);
}

// Only the reference's own values are known to stay in range.
static bool leaves_range(const DeepForm *form, const PerturbedNode *nodes) {
    FOR_EACH_NODE (id, form->own[VARYING_NODES])
        if (nodes[id].value.exponent > DBL_MAX_EXP && !wide_complex_is_lost(nodes[id].value)) return true;
    return false;
}

// Returns whether they are all finite.
static bool take_slot(const DeepForm *form, const PerturbedNode *node, Tracks tracks, int slot) {
    bool finite = !isnan(node->noise.mantissa);
    for (SampleTrack track = 0; track < (SampleTrack)form_tracks(form); track++) {
        tracks.of[track][slot] = node->of[track];
        finite &= !wide_complex_is_lost(node->of[track]);
    }
    tracks_add_noise(form, tracks, slot, node->noise);
    return finite;
}

bool perturbed_fix(const StepValues *step, PerturbedNode *nodes, Tracks tracks) {
    return perturb_group(step, nodes, FIXED_NODES, tracks);
}

bool perturbed_start(const DeepForm *form, const PerturbedNode *nodes, Tracks tracks) {
    bool finite = true;
    for (int slot = 0; slot < form->moving; slot++)
        finite &= take_slot(form, &nodes[form_variable(form, slot)->start], tracks, slot);
    return finite;
}

StepResult perturbed_step(const StepValues *step, PerturbedNode *nodes, Tracks tracks) {
    const DeepForm *form = step->form;
    NodeId z = form->recurrence.variables[VARIABLE_Z].next;
    const PerturbedNode *until = &nodes[form->recurrence.until];
    bool sure = perturb_group(step, nodes, VARYING_NODES, tracks);
    if (overflows(&nodes[z])) {
        bool as_reference = wide_complex_is_zero(nodes[z].of[TRACK_OFFSET]);
        return as_reference || (sure && is_surely_infinite(form, nodes, z)) ? STEP_ENDS : STEP_IN_DOUBT;
    }
    if (!sure || wide_complex_is_lost(until->value)) return STEP_IN_DOUBT;
    if (until->value.re != 0) return STEP_ENDS;
    for (int slot = 0; slot < form->moving; slot++)
        sure &= take_slot(form, &nodes[form_variable(form, slot)->next], tracks, slot);
    return sure && !leaves_range(form, nodes) ? STEP_GOES_ON : STEP_IN_DOUBT;
}
