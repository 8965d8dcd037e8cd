#include "solve/steps/bla/bla.h"

#include "solve/steps/derivative.h"

// q and dc may each take an offset this share of its way to an edge, as a power of two.
enum { EDGE_SHARE = -2 };
// A shorter one saves less than it costs to sort out the samples that can take it.
enum { SHORTEST_BLA = 12 };

int32_t bla_largest_size(int tolerance, Wide error, Wide edge) {
    return (int32_t)CLAMP(MIN(tolerance - error.exponent, EDGE_SHARE - edge.exponent), BLA_NO_SIZE, -BLA_NO_SIZE);
}

static void set_sizes(Bla *bla, const BlaBounds *bounds, const BlaRules *rules) {
    bla->q_size = bla_largest_size(rules->tolerance, bounds->error.q, bounds->edge.q);
    bool useful = bla->q_size > BLA_NO_SIZE && bla->steps >= SHORTEST_BLA;
    bla->dc_size = useful ? bla_largest_size(rules->tolerance, bounds->error.dc, bounds->edge.dc) : BLA_NEVER_VALID;
}

static Wide larger(Wide a, Wide b) {
    return wide_less(a, b) ? b : a;
}

// At least 1 / |distance|, and finite.
static Wide nearness(Wide distance) {
    return (Wide){0.5, 2 - MAX(distance.exponent, WIDE_ZERO_EXPONENT / 1024)};
}

// To the nearest line along which the step folds, per unit of the offset before the step.
static Wide fold_nearness(const BlaRules *rules, FormulaStep step, const OrbitPoint *at, Wide multiplier) {
    Wide near = wide_from(0);
    if (step.before & FOLD_ABS_X) near = nearness(at->z.re);
    if (step.before & FOLD_ABS_Y && !rules->on_axis) near = larger(near, nearness(at->z.im));
    if (step.after & FOLD_ABS_X) near = larger(near, wide_mul(multiplier, nearness(at->power.re)));
    if (step.after & FOLD_ABS_Y) near = larger(near, wide_mul(multiplier, nearness(at->power.im)));
    return near;
}

static Complex times(Complex a, Complex b, bool conjugate_b) {
    return complex_times(a, (Complex){b.re, conjugate_b ? -b.im : b.im});
}

static double abs_bound(Complex a) {
    return fabs(a.re) + fabs(a.im);
}

// Z is at most 4 on a leg, so a wider circle is no nearer than 0 is.
static double leg_nearness(const BlaRules *rules, FormulaStep step, const OrbitPoint *at, double z_abs,
                           double multiplier) {
    double near = rules->radius < 8 ? 1 / (rules->radius - z_abs) : 0;
    if (!((step.before | step.after) & FOLD_ABS)) return near;
    Wide to_fold = fold_nearness(rules, step, at, wide_from(multiplier));
    return MAX(near, power_of_two(MIN(to_fold.exponent, 960)));
}

void bla_extend_leg(LegTerms *terms, const BlaRules *rules, FormulaStep step, const OrbitPoint *at, double z_abs) {
    double multiplier_abs = step.power * z_abs, b_abs = abs_bound(terms->b) + abs_bound(terms->b_mirrored);
    for (int power = 2; power < step.power; power++) multiplier_abs *= z_abs;
    double error = (step.power - 1) / (2 * z_abs), near = leg_nearness(rules, step, at, z_abs, multiplier_abs);
    terms->q_error += error * terms->a_abs;
    terms->dc_error += error * b_abs;
    terms->q_edge = MAX(terms->q_edge, near * terms->a_abs);
    terms->dc_edge = MAX(terms->dc_edge, near * b_abs);
    terms->a_abs *= multiplier_abs;

    terms->steps++;
    if (formula_is_classic(&rules->formula)) {
        Complex twice_z = {2 * wide_to_double(at->z.re), 2 * wide_to_double(at->z.im)};
        terms->a = complex_times(twice_z, terms->a);
        terms->b = complex_add(complex_times(twice_z, terms->b), (Complex){1, 0});
        return;
    }
    Conformal map = step_derivative_at(step, at);
    double scale = power_of_two(map.factor.exponent);
    Complex multiplier = {map.factor.re * scale, map.factor.im * scale}, b = terms->b;
    terms->a = times(multiplier, terms->a, map.mirrors);
    terms->b = times(multiplier, map.mirrors ? terms->b_mirrored : b, map.mirrors);
    terms->b.re += 1;
    terms->b_mirrored = times(multiplier, map.mirrors ? b : terms->b_mirrored, map.mirrors);
    terms->mirrors ^= map.mirrors;
}

// A share that reached leg_nearness's cap stands for any larger one.
static Wide widened_edge(double share) {
    return share < 0x1p700 ? wide_from(share) : nearness(wide_from(0));
}

void bla_from_leg(Bla *bla, BlaBounds *bounds, const BlaRules *rules, const LegTerms *terms) {
    *bla = (Bla){complex_widened(terms->a), complex_widened(terms->b), complex_widened(terms->b_mirrored), terms->steps,
                 .mirrors = terms->mirrors};
    *bounds = (BlaBounds){{wide_from(terms->q_error), wide_from(terms->dc_error)},
                          {widened_edge(terms->q_edge), widened_edge(terms->dc_edge)}};
    set_sizes(bla, bounds, rules);
}

static Bla composed(const Bla *before, Conformal between, const Bla *after) {
    Conformal onward = conformal_then(between, (Conformal){after->a, after->mirrors});
    WideComplex b = conformal_apply(onward, before->b), b_mirrored = conformal_apply(onward, before->b_mirrored);
    return (Bla){.a = conformal_apply(onward, before->a),
                 .b = wide_complex_add(onward.mirrors ? b_mirrored : b, after->b),
                 .b_mirrored = wide_complex_add(onward.mirrors ? b : b_mirrored, after->b_mirrored),
                 .steps = before->steps + after->steps,
                 .mirrors = onward.mirrors != before->mirrors};
}

void bla_join(Bla *bla, BlaBounds *bounds, const BlaRules *rules, BoundedBla before, const Station *between,
              BoundedBla after) {
    FormulaStep step = rules->formula.steps[between->phase];
    Conformal map = step_derivative_at(step, &between->at);
    Wide multiplier = wide_complex_abs(map.factor), z_abs = wide_complex_abs(parts_joined(between->at.z));
    Wide to_circle = between->excess.mantissa > 0 ? wide_from(0) : wide_times(between->excess, 0.5 / rules->radius);
    Wide near = larger(nearness(to_circle), fold_nearness(rules, step, &between->at, multiplier));
    Wide own_error = z_abs.mantissa != 0 ? wide_div(wide_from((step.power - 1) / 2.0), z_abs) : nearness(z_abs);

    // Each of these two is per unit of the offset at the station.
    const BlaBounds *first = before.bounds, *second = after.bounds;
    Wide error = wide_add(own_error, wide_mul(multiplier, second->error.q));
    Wide edge = larger(near, wide_mul(multiplier, second->edge.q));
    Wide a_abs = wide_complex_abs(before.bla->a);
    Wide b_abs = wide_add(wide_complex_abs(before.bla->b), wide_complex_abs(before.bla->b_mirrored));
    *bounds = (BlaBounds){{wide_add(first->error.q, wide_mul(error, a_abs)),
                           wide_add(wide_add(first->error.dc, second->error.dc), wide_mul(error, b_abs))},
                          {larger(first->edge.q, wide_mul(edge, a_abs)),
                           larger(first->edge.dc, wide_add(second->edge.dc, wide_mul(edge, b_abs)))}};
    *bla = composed(before.bla, map, after.bla);
    set_sizes(bla, bounds, rules);
}
