#include "deep/bla.h"

#include "deep/derivative.h"

// A BLA may change an offset by 2^TOLERANCE_EXPONENT of itself, or more by the orbit's slack.
enum { TOLERANCE_EXPONENT = -25, SIZE_RANGE = 1 << 30 };

// A shorter one saves less than it costs to sort out the samples that can take it.
enum { SHORTEST_BLA = 12 };

static int32_t clamped_size(int64_t size) {
    return (int32_t)CLAMP(size, -SIZE_RANGE, SIZE_RANGE);
}

static int64_t floor_divide(int64_t a, int64_t b) {
    return a / b - (a % b < 0);
}

// The size of the largest d whose q = (Z + d)^p - Z^p stays under 2^q_size, as |q| <= p |d| (|Z| + |d|)^(p-1).
static int64_t offset_size_for(int64_t q_size, int64_t z_size, int power) {
    int64_t room = q_size - (power == 2 ? 2 : 2 * power);
    return MIN(room - (power - 1) * z_size, floor_divide(room, power));
}

static void set_sizes(const ReferenceOrbit *orbit, Formula formula, const BlaRoot *root) {
    Bla *bla = &orbit->blas[root->bla];
    const Station *from = &orbit->stations[bla->from];
    int tolerance = TOLERANCE_EXPONENT + orbit->slack;

    int64_t z_size = MAX(from->re.exponent, from->im.exponent);
    int64_t size = offset_size_for(tolerance - root->q_error.exponent, z_size, formula.power);
    bla->offset_size = clamped_size(size);
    bool useful = size >= -SIZE_RANGE && from[bla->to - bla->from].step - from->step >= SHORTEST_BLA;
    bla->dc_size = useful ? clamped_size(tolerance - root->dc_error.exponent) : BLA_NEVER_VALID;
}

// The product without C's care for infinities, which costs a call.
static double complex times(double complex a, double complex b) {
    return CMPLX(creal(a) * creal(b) - cimag(a) * cimag(b), creal(a) * cimag(b) + cimag(a) * creal(b));
}

static double abs_bound(double complex a) {
    return fabs(creal(a)) + fabs(cimag(a));
}

// An offset must not cross an edge, such as the escape circle or an axis of the Burning Ship. Counting it as an error
// of so much for an offset of 1 keeps every offset within the tolerance on its side.
static Wide edge_error(Wide distance) {
    return wide_scaled(1, TOLERANCE_EXPONENT + ROUGH_SLACK + 4 - MAX(distance.exponent, WIDE_ZERO_EXPONENT / 1024));
}

void bla_extend_leg(LegTerms *terms, Formula formula, double re, double im, double z_abs) {
    double error = (formula.power - 1) / (2 * z_abs);
    if (formula.kind == FORMULA_BURNING_SHIP)
        error += power_of_two(MIN(edge_error(wide_from(MIN(fabs(re), fabs(im)))).exponent, 960));
    terms->q_error += error * terms->a_abs;
    terms->dc_error += error * (abs_bound(terms->b) + abs_bound(terms->b_mirrored));
    Fold fold = fold_of(formula, re, im);
    double complex z = fold.sign * CMPLX(re, fold.mirrors ? -im : im), multiplier = fold.sign * formula.power * z;
    terms->a_abs *= formula.power * z_abs;
    for (int power = 2; power < formula.power; power++) {
        multiplier = times(multiplier, z);
        terms->a_abs *= z_abs;
    }
    double complex b = terms->b;
    terms->a = times(multiplier, fold.mirrors ? conj(terms->a) : terms->a);
    terms->b = times(multiplier, fold.mirrors ? conj(terms->b_mirrored) : b) + 1;
    terms->b_mirrored = times(multiplier, fold.mirrors ? conj(b) : terms->b_mirrored);
    terms->mirrors ^= fold.mirrors;
}

static WideComplex widened(double complex a) {
    return wide_complex_scaled(creal(a), cimag(a), 0);
}

// An error that reached bla_extend_leg's cap stands for any larger one.
static Wide widened_error(double error) {
    return error < 0x1p700 ? wide_from(error) : edge_error(wide_from(0));
}

BlaRoot bla_add_leg(ReferenceOrbit *orbit, Formula formula, const LegTerms *terms) {
    int32_t index = orbit->bla_count;
    const Station *from = &orbit->stations[index];
    WideComplex z = wide_complex(from->re, from->im);
    // 2x - 1 stands in for log2 of the mantissa x: only the order of depths matters.
    double depth = -(double)z.exponent - 2 * MAX(fabs(z.re), fabs(z.im));
    BlaRoot root = {widened_error(terms->q_error), widened_error(terms->dc_error), index, (float)depth};
    orbit->blas[index] = (Bla){.a = widened(terms->a),
                               .b = widened(terms->b),
                               .b_mirrored = widened(terms->b_mirrored),
                               .mirrors = terms->mirrors,
                               .from = index,
                               .to = index + 1,
                               .first = NO_BLA,
                               .second = NO_BLA};
    set_sizes(orbit, formula, &root);
    return root;
}

// The relative error that an offset of 1 would cause by passing the station unseen.
static Wide error_at(const Station *station, Wide z_abs, Formula formula, double radius) {
    Wide to_circle = station->excess.mantissa > 0 ? wide_from(0) : wide_times(station->excess, 1 / radius);
    Wide error = wide_add(wide_div(wide_from((formula.power - 1) / 2.0), z_abs), edge_error(to_circle));
    if (formula.kind != FORMULA_BURNING_SHIP) return error;
    return wide_add(error, edge_error(station->re.exponent < station->im.exponent ? station->re : station->im));
}

// The terms of `before`, then of the linear step from z, then of `after`.
static Bla composed(Formula formula, const Bla *before, WideComplex z, const Bla *after) {
    Fold fold = fold_of(formula, z.re, z.im);
    WideComplex multiplier = multiplier_at(formula, z);
    multiplier = (WideComplex){fold.sign * multiplier.re, fold.sign * multiplier.im, multiplier.exponent};
    WideComplex onward = wide_complex_mul(after->a, wide_complex_conjugate_if(after->mirrors, multiplier));
    bool mirrors = after->mirrors != fold.mirrors;
    WideComplex b = wide_complex_mul(onward, wide_complex_conjugate_if(mirrors, before->b));
    WideComplex b_mirrored = wide_complex_mul(onward, wide_complex_conjugate_if(mirrors, before->b_mirrored));
    return (Bla){.a = wide_complex_mul(onward, wide_complex_conjugate_if(mirrors, before->a)),
                 .b = wide_complex_add(mirrors ? b_mirrored : b, after->b),
                 .b_mirrored = wide_complex_add(mirrors ? b : b_mirrored, after->b_mirrored),
                 .mirrors = mirrors != before->mirrors,
                 .from = before->from,
                 .to = after->to};
}

static BlaRoot join(ReferenceOrbit *orbit, Formula formula, double radius, const BlaRoot *first,
                    const BlaRoot *second) {
    const Bla *before = &orbit->blas[first->bla], *after = &orbit->blas[second->bla];
    const Station *between = &orbit->stations[after->from];
    WideComplex z = wide_complex(between->re, between->im);
    Wide onward_error = wide_add(error_at(between, wide_complex_abs(z), formula, radius),
                                 wide_mul(wide_complex_abs(multiplier_at(formula, z)), second->q_error));
    Wide b_abs = wide_add(wide_complex_abs(before->b), wide_complex_abs(before->b_mirrored));
    BlaRoot root = {wide_add(first->q_error, wide_mul(onward_error, wide_complex_abs(before->a))),
                    wide_add(wide_add(first->dc_error, second->dc_error), wide_mul(onward_error, b_abs)),
                    orbit->bla_count++, first->depth};
    Bla *bla = &orbit->blas[root.bla];
    *bla = composed(formula, before, z, after);
    bla->first = first->bla;
    bla->second = second->bla;
    set_sizes(orbit, formula, &root);
    return root;
}

// Samples rebase where Z dips towards 0, and a dip inside a BLA limits it. So neighbours join only across a station
// that is hardly deeper than those at their far ends, and the period of each minibrot on the way becomes one BLA.
// The slack lets equal dips pair off, and grows in late passes to bound the depth of the tree.
void bla_join_all(ReferenceOrbit *orbit, Formula formula, double radius, BlaRoot *roots) {
    enum { STRICT_PASSES = 48 };
    float slack = 1;
    for (int32_t count = orbit->bla_count, pass = 0; count > 1; pass++) {
        int32_t kept = 0;
        for (int32_t i = 0; i < count; i++) {
            float ends = MIN(i > 0 ? roots[i].depth : INFINITY, i + 2 < count ? roots[i + 2].depth : INFINITY);
            bool joins = i + 1 < count && roots[i + 1].depth <= ends + slack;
            roots[kept++] = joins ? join(orbit, formula, radius, &roots[i], &roots[i + 1]) : roots[i];
            i += joins;
        }
        count = kept;
        if (pass >= STRICT_PASSES) slack *= 2;
    }
}
