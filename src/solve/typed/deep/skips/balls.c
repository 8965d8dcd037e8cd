#include "solve/typed/deep/skips/balls.h"

#include <float.h>

enum { WIDEST_REACH = -1, LARGEST_BALL = DBL_MAX_EXP - 2 };

static const Wide boundless = {0.5, INT64_C(1) << 40};

typedef struct {
    const StepValues *step;
    NodeBall *balls;
    int reach;
    bool decides; // a ball must keep to one side of every test, fold and cut
} BallPass;

static Wide size_of(const BallPass *pass, NodeId id) {
    return wide_complex_abs(step_value(pass->step, id));
}

static bool fits_twice(Wide radius, Wide room) {
    return radius.mantissa == 0 || wide_less(wide_shifted(radius, 1), wide_abs(room));
}

static bool clears_gauge(const BallPass *pass, NodeId id, int gauge, Wide radius) {
    return !pass->decides || fits_twice(radius, wide_re(step_gauge(pass->step, id, gauge)));
}

static bool truth_is_sure(const BallPass *pass, NodeId id) {
    return !pass->decides || fits_twice(pass->balls[id].radius, wide_re(step_value(pass->step, id)));
}

static bool jumps(const BallPass *pass, NodeId id) {
    const Node *node = form_node(pass->step->form, id);
    NodeBall a = pass->balls[node->operands[0]], b = pass->balls[node->operands[1]];
    if (node_is_comparison(node->kind)) return !clears_gauge(pass, id, 0, wide_add(a.radius, b.radius));
    if (node->kind == NODE_FLOOR)
        return !clears_gauge(pass, id, 0, a.radius) || !(a.real || clears_gauge(pass, id, 1, a.radius));
    return !truth_is_sure(pass, node->operands[0]) || !truth_is_sure(pass, node->operands[1]);
}

static Wide product_radius(const BallPass *pass, NodeId a, NodeId b) {
    Wide ra = pass->balls[a].radius, rb = pass->balls[b].radius;
    return wide_add(wide_mul(ra, wide_add(size_of(pass, b), rb)), wide_mul(rb, size_of(pass, a)));
}

// Within half its room, a function changes by less than twice its slope gives, and a sine by its curvature too.
static Wide elementary_radius(const BallPass *pass, NodeId id) {
    const Node *node = form_node(pass->step->form, id);
    NodeBall a = pass->balls[node->operands[0]];
    bool raises = node->kind == NODE_RAISE;
    if (raises && a.radius.mantissa == 0 && wide_complex_is_lost(step_value(pass->step, node->operands[0])))
        return WIDE_ZERO;
    if (raises) a.radius = product_radius(pass, node->operands[0], node->operands[1]);
    if (!fits_twice(a.radius, step_room(pass->step, id)) ||
        (step_is_by_cut(pass->step, id) && !a.real && !clears_gauge(pass, id, 0, a.radius)))
        return boundless;
    Wide slope = wide_shifted(size_of(pass, raises ? id : pass->step->form->facts[id].slopes.by[0]), 1);
    if (node->kind == NODE_SIN || node->kind == NODE_COS)
        slope = wide_add(slope, wide_mul(size_of(pass, id), a.radius));
    return wide_mul(slope, a.radius);
}

static Wide radius_of(const BallPass *pass, NodeId id) {
    const Node *node = form_node(pass->step->form, id);
    NodeId a = node->operands[0], b = node->operands[1];
    Wide ra = pass->balls[a].radius, rb = pass->balls[b].radius;
    if (node->kind == NODE_IF)
        return truth_is_sure(pass, a) ? pass->balls[node->operands[step_branch(pass->step, node)]].radius : boundless;
    if (ra.mantissa == 0 && rb.mantissa == 0) return WIDE_ZERO;
    if (node_is_stepwise(node->kind)) return jumps(pass, id) ? boundless : WIDE_ZERO;
    if (node->kind <= NODE_IM || node->kind == NODE_ADD || node->kind == NODE_SUBTRACT) return wide_add(ra, rb);
    switch (node->kind) {
    case NODE_ABS: return (pass->balls[a].real && !pass->decides) || fits_twice(ra, size_of(pass, a)) ? ra : boundless;
    case NODE_NORM: return product_radius(pass, a, a);
    case NODE_MULTIPLY: return product_radius(pass, a, b);
    case NODE_DIVIDE:
        if (!fits_twice(rb, size_of(pass, b))) return boundless;
        return wide_div(wide_add(ra, wide_mul(size_of(pass, id), rb)), wide_sub(size_of(pass, b), rb));
    default: return elementary_radius(pass, id);
    }
}

static NodeBall ball_of(const BallPass *pass, NodeId id) {
    const DeepForm *form = pass->step->form;
    const Node *node = form_node(form, id);
    WideComplex value = step_value(pass->step, id);
    if (!form->facts[id].moves) return (NodeBall){WIDE_ZERO, value.im == 0};
    if (node_is_input(node))
        return (NodeBall){{0.5, pass->reach + 1 + (node->kind == NODE_PIXEL ? 0 : slot_scale(value))}, false};
    NodeBall ball = {radius_of(pass, id), value.im == 0};
    for (int i = 0; i < NODE_OPERANDS; i++) ball.real &= pass->balls[node->operands[i]].real;
    ball.real |= form->facts[id].slopes.form == SLOPE_REAL_PART;
    bool unknown = wide_complex_is_lost(value) || isnan(ball.radius.mantissa);
    if (ball.radius.mantissa != 0 && (unknown || MAX(ball.radius.exponent, value.exponent) > LARGEST_BALL))
        ball.radius = boundless;
    return ball;
}

static bool holds_at(BallPass *pass, int reach) {
    const DeepForm *form = pass->step->form;
    pass->reach = reach;
    for (int group = 0; group < NODE_GROUPS; group++)
        FOR_EACH_NODE (id, form->own[group]) pass->balls[id] = ball_of(pass, id);
    for (int slot = 0; slot < form->moving; slot++)
        if (pass->balls[form_variable(form, slot)->next].radius.exponent > LARGEST_BALL) return false;
    return truth_is_sure(pass, form->recurrence.until);
}

// By galloping down, and then halving.
static int widest_reach(BallPass *pass, int widest, int least) {
    int fails = widest + 1, holds = widest;
    for (int stride = 1; !holds_at(pass, holds); stride *= 2) {
        if (holds <= least) return NO_REACH;
        fails = holds;
        holds = MAX(holds - stride, least);
    }
    while (fails - holds > 1) {
        int middle = (fails + holds) / 2;
        *(holds_at(pass, middle) ? &holds : &fails) = middle;
    }
    return holds;
}

StepReach balls_find_reach(const StepValues *step, NodeBall *balls, int least) {
    BallPass pass = {step, balls, .decides = false};
    StepReach reach = {widest_reach(&pass, WIDEST_REACH, least), NO_REACH};
    if (reach.smooth == NO_REACH) return reach;
    pass.decides = true;
    reach.decided = widest_reach(&pass, reach.smooth, least);
    pass.decides = false;
    if (reach.decided != reach.smooth || pass.reach != reach.smooth) holds_at(&pass, reach.smooth);
    return reach;
}
