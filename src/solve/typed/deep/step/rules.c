#include "solve/typed/deep/step/rules.h"

// A rule for an elementary function holds while the offset is so many bits below its room.
enum { NEAR_BITS = 3 };

// Capitals are the reference's values, as in docs/typed-depth.md.
typedef struct {
    const StepValues *step;
    NodeId id;
    NodeKind kind;
    const PerturbedNode *a, *b;
    WideComplex A, Y;
    PerturbedNode *y;
} RuleInput;

static WideComplex offset_of(const PerturbedNode *node) {
    return node->of[TRACK_OFFSET];
}

static WideComplex sum_of_products(WideComplex a, WideComplex b, WideComplex c, WideComplex d) {
    return wide_complex_add(wide_complex_mul(a, b), wide_complex_mul(c, d));
}

static WideComplex real_part(WideComplex a, int part) {
    return wide_complex_of_real(wide_part(a, part));
}

static WideComplex slope_of(const RuleInput *in) {
    return step_value(in->step, in->step->form->facts[in->id].slopes.by[0]);
}

static WideComplex product_offset(const RuleInput *in) {
    return sum_of_products(offset_of(in->a), in->b->value, in->A, offset_of(in->b));
}

static WideComplex norm_offset(const RuleInput *in) {
    WideComplex conjugate = wide_complex_conjugate_if(true, offset_of(in->a));
    return real_part(wide_complex_mul(conjugate, wide_complex_add(in->A, in->a->value)), 0);
}

// Notes the margin of a decision, whose gauge the reference has.
static Wide decide(const RuleInput *in, int part, int gauge, Wide change) {
    in->y->decides[part] = change.mantissa != 0;
    return in->y->margins[part] = wide_add(wide_re(step_gauge(in->step, in->id, gauge)), change);
}

static double floor_of(Wide a) {
    return a.exponent < 0 ? -(a.mantissa < 0) : floor(wide_to_double(a));
}

static WideComplex floor_offset(const RuleInput *in) {
    double jumps[2];
    for (int part = 0; part < 2; part++) {
        Wide rest = decide(in, part, part, wide_part(offset_of(in->a), part));
        jumps[part] = floor_of(rest) - floor_of(wide_re(step_gauge(in->step, in->id, part)));
        in->y->margins[part] = wide_sub(rest, wide_from(round(wide_to_double(rest))));
    }
    return wide_complex_scaled(jumps[0], jumps[1], 0);
}

// tan(y - Y)/2 is the change of the sine over the sum of the cosines, and likewise for acos.
static WideComplex inverse_sine_offset(const RuleInput *in) {
    WideComplex a = offset_of(in->a), fall = wide_complex_mul(a, wide_complex_add(in->A, in->a->value));
    WideComplex square = wide_complex_sub(WIDE_COMPLEX_ONE, wide_complex_div(fall, step_gauge(in->step, in->id, 1)));
    WideComplex roots = wide_complex_add(WIDE_COMPLEX_ONE, wide_elementary(NODE_SQRT, square));
    WideComplex tangent = wide_complex_div(wide_complex_mul(a, slope_of(in)), roots);
    return wide_complex_times(wide_complex_times_i(small_atanh(wide_complex_times_i(tangent))), -2);
}

static WideComplex tangent_offset(const RuleInput *in) {
    WideComplex sine = small_sin(offset_of(in->a));
    WideComplex cosine = wide_complex_add(WIDE_COMPLEX_ONE, small_cosm1(offset_of(in->a)));
    return wide_complex_div(wide_complex_mul(sine, slope_of(in)),
                            wide_complex_sub(cosine, wide_complex_mul(in->Y, sine)));
}

static bool is_near(WideComplex offset, Wide room) {
    return wide_less(wide_shifted(wide_complex_abs(offset), NEAR_BITS), room);
}

static bool crosses_cut(const RuleInput *in) {
    if (!step_is_by_cut(in->step, in->id)) return false;
    return (decide(in, 1, 0, wide_im(offset_of(in->a))).mantissa < 0) != (step_gauge(in->step, in->id, 0).re < 0);
}

static WideComplex elementary_offset(const RuleInput *in) {
    WideComplex a = in->kind == NODE_RAISE ? product_offset(in) : offset_of(in->a);
    if (crosses_cut(in) || !is_near(a, step_room(in->step, in->id))) return WIDE_COMPLEX_LOST;
    switch (in->kind) {
    case NODE_ARG: return real_part(small_log1p(wide_complex_div(a, in->A)), 1);
    case NODE_LOG: return small_log1p(wide_complex_div(a, in->A));
    case NODE_SQRT:
        return wide_complex_mul(in->Y, small_expm1(wide_complex_times(small_log1p(wide_complex_div(a, in->A)), 0.5)));
    case NODE_SIN:
    case NODE_COS: return sum_of_products(slope_of(in), small_sin(a), in->Y, small_cosm1(a));
    case NODE_TAN: return tangent_offset(in);
    case NODE_ASIN:
    case NODE_ACOS: return inverse_sine_offset(in);
    case NODE_ATANH:
        return small_atanh(
            wide_complex_div(a, wide_complex_sub(step_gauge(in->step, in->id, 1), wide_complex_mul(in->A, a))));
    default: return wide_complex_mul(in->Y, small_expm1(a));
    }
}

static WideComplex linear(NodeKind kind, WideComplex a, WideComplex b) {
    switch (kind) {
    case NODE_NEGATE: return wide_complex_sub(WIDE_COMPLEX_ZERO, a);
    case NODE_CONJ: return wide_complex_conjugate_if(true, a);
    case NODE_RE:
    case NODE_IM: return real_part(a, kind == NODE_IM);
    case NODE_ADD: return wide_complex_add(a, b);
    default: return wide_complex_sub(a, b);
    }
}

static bool is_linear(NodeKind kind) {
    return kind <= NODE_IM || kind == NODE_ADD || kind == NODE_SUBTRACT;
}

// Lost if there is no rule for it.
static WideComplex offset_by_rule(const RuleInput *in) {
    if (is_linear(in->kind)) return linear(in->kind, offset_of(in->a), offset_of(in->b));
    switch (in->kind) {
    case NODE_NORM: return norm_offset(in);
    case NODE_ABS:
        return wide_complex_div(norm_offset(in),
                                wide_complex_add(in->Y, wide_complex_of_real(wide_complex_abs(in->a->value))));
    case NODE_FLOOR: return floor_offset(in);
    case NODE_MULTIPLY: return product_offset(in);
    case NODE_DIVIDE:
        return wide_complex_div(wide_complex_sub(offset_of(in->a), wide_complex_mul(in->Y, offset_of(in->b))),
                                in->b->value);
    default: return elementary_offset(in);
    }
}

// Its imaginary part may be far too small to show beside the real one, and yet gives the side of a cut.
static WideComplex operand_by_cut(const RuleInput *in) {
    Wide im = wide_add(wide_re(step_gauge(in->step, in->id, 0)), wide_im(offset_of(in->a)));
    return isnan(im.mantissa) ? in->a->value : wide_complex(wide_re(in->a->value), im);
}

static WideComplex direct_value(const RuleInput *in) {
    WideComplex a = in->a->value, b = in->b->value;
    if (is_linear(in->kind)) return linear(in->kind, a, b);
    switch (in->kind) {
    case NODE_NORM: return wide_complex_of_real(wide_complex_norm(a));
    case NODE_ABS: return wide_complex_of_real(wide_complex_abs(a));
    case NODE_FLOOR: return WIDE_COMPLEX_LOST;
    case NODE_MULTIPLY: return wide_complex_mul(a, b);
    case NODE_DIVIDE: return wide_complex_div(a, b);
    case NODE_RAISE: return wide_elementary(NODE_EXP, wide_complex_mul(a, b));
    default: return wide_elementary(in->kind, node_has_cut(in->kind) ? operand_by_cut(in) : a);
    }
}

static void apply_arithmetic(const RuleInput *in) {
    PerturbedNode *y = in->y;
    WideComplex offset = offset_by_rule(in);
    y->direct = wide_complex_is_lost(offset) || wide_complex_is_lost(in->Y);
    bool keeps_digits = in->kind == NODE_MULTIPLY || in->kind == NODE_DIVIDE;
    y->value = y->direct || keeps_digits ? direct_value(in) : wide_complex_add(in->Y, offset);
    y->of[TRACK_OFFSET] = y->direct ? wide_complex_sub(y->value, in->Y) : offset;
}

static bool passes(const RuleInput *in) {
    bool a = in->a->value.re != 0, b = in->b->value.re != 0;
    if (!node_is_comparison(in->kind)) return in->kind == NODE_NOT ? !a : in->kind == NODE_AND ? a && b : a || b;
    double margin = decide(in, 0, 0, wide_sub(wide_re(offset_of(in->a)), wide_re(offset_of(in->b)))).mantissa;
    if (margin == 0 && !in->y->decides[0]) return in->Y.re != 0;
    return in->kind == NODE_LESS ? margin < 0 : in->kind == NODE_AT_MOST ? margin <= 0 : margin == 0;
}

static void apply_test(const RuleInput *in) {
    bool known = !wide_complex_is_lost(offset_of(in->a)) && !wide_complex_is_lost(offset_of(in->b));
    in->y->value = known ? wide_complex_scaled(passes(in), 0, 0) : WIDE_COMPLEX_LOST;
    in->y->of[TRACK_OFFSET] = wide_complex_sub(in->y->value, in->Y);
}

static void apply_choice(const RuleInput *in, const PerturbedNode *nodes) {
    const Node *node = form_node(in->step->form, in->id);
    int branch = in->a->value.re != 0 ? 1 : 2;
    const PerturbedNode *taken = &nodes[node->operands[branch]];
    WideComplex offset = offset_of(taken), gap = step_gauge(in->step, in->id, 0);
    if (branch != step_branch(in->step, node))
        offset = branch == 1 ? wide_complex_add(offset, gap) : wide_complex_sub(offset, gap);
    bool known = !wide_complex_is_lost(in->a->value);
    in->y->value = known ? taken->value : WIDE_COMPLEX_LOST;
    in->y->of[TRACK_OFFSET] = known ? offset : WIDE_COMPLEX_LOST;
}

// The second is a power of 0, which is the same for any exponent nearby.
static bool is_unchanged(const RuleInput *in, const PerturbedNode *c) {
    return wide_complex_is_zero(offset_of(in->a)) &&
           ((wide_complex_is_zero(offset_of(in->b)) && wide_complex_is_zero(offset_of(c))) ||
            (in->kind == NODE_RAISE && wide_complex_is_lost(in->A)));
}

void rules_apply(const StepValues *step, PerturbedNode *nodes, NodeId id) {
    const Node *node = form_node(step->form, id);
    const NodeId *operands = node->operands;
    RuleInput in = {step,
                    id,
                    node->kind,
                    &nodes[operands[0]],
                    &nodes[operands[1]],
                    step_value(step, operands[0]),
                    step_value(step, id),
                    &nodes[id]};
    in.y->direct = in.y->decides[0] = in.y->decides[1] = false;
    if (is_unchanged(&in, &nodes[operands[2]])) {
        in.y->value = in.Y;
        in.y->of[TRACK_OFFSET] = WIDE_COMPLEX_ZERO;
    } else if (in.kind == NODE_IF) {
        apply_choice(&in, nodes);
    } else if (node_is_stepwise(in.kind) && in.kind != NODE_FLOOR) {
        apply_test(&in);
    } else {
        apply_arithmetic(&in);
    }
}
