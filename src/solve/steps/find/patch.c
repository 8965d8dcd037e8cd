#include "solve/steps/find/patch.h"

enum { ATTRACTED_BITS = 64, MOST_SKEW_BITS = 128 };

Position patch_position(Patch patch, Position shares) {
    return (Position){patch.centre.x + shares.x * patch.sides[0].x + shares.y * patch.sides[1].x,
                      patch.centre.y + shares.x * patch.sides[0].y + shares.y * patch.sides[1].y};
}

static Position shares_of(Patch patch, Position vector) {
    Position a = patch.sides[0], b = patch.sides[1];
    double area = a.x * b.y - a.y * b.x;
    return (Position){(vector.x * b.y - vector.y * b.x) / area, (a.x * vector.y - a.y * vector.x) / area};
}

Position patch_shares(Patch patch, Position position) {
    return shares_of(patch, (Position){position.x - patch.centre.x, position.y - patch.centre.y});
}

Patch patch_scaled(Patch patch, double factor) {
    for (int i = 0; i < 2; i++) patch.sides[i] = (Position){patch.sides[i].x * factor, patch.sides[i].y * factor};
    return patch;
}

Patch patch_nudged(Patch patch, bool other_side) {
    double share = other_side ? -0x1p-8 : 0x1p-8;
    patch.centre = patch_position(patch, (Position){share, share * M_PI_4}); // no likely fold lies along this
    return patch;
}

static WideComplex times(WideComplex a, double factor) {
    return wide_complex_scaled(a.re * factor, a.im * factor, a.exponent);
}

static Wide cross(WideComplex a, WideComplex b) {
    return wide_scaled(a.re * b.im - a.im * b.re, a.exponent + b.exponent);
}

static Wide magnitude(Wide a) {
    return (Wide){fabs(a.mantissa), a.exponent};
}

WideComplex sides_combined(const WideComplex *sides, Position shares) {
    return wide_complex_add(times(sides[0], shares.x), times(sides[1], shares.y));
}

Wide sides_radius(const WideComplex *sides) {
    int64_t top = MAX(sides[0].exponent, sides[1].exponent);
    double first = power_of_two(sides[0].exponent - top), second = power_of_two(sides[1].exponent - top);
    double ax = sides[0].re * first, ay = sides[0].im * first, bx = sides[1].re * second, by = sides[1].im * second;
    return wide_scaled(sqrt(ax * ax + ay * ay + bx * bx + by * by + 2 * fabs(ax * bx + ay * by)), top);
}

Wide sides_area(const WideComplex *sides) {
    return cross(sides[0], sides[1]);
}

int64_t sides_width_size(const WideComplex *sides) {
    int64_t top = MAX(sides[0].exponent, sides[1].exponent);
    return MAX(sides_area(sides).exponent - top, top - MOST_SKEW_BITS);
}

static double share_of_area(const WideComplex *sides, Wide part) {
    Wide area = sides_area(sides);
    return area.mantissa == 0 ? 1e30 : CLAMP(wide_to_double(wide_div(part, area)), -1e30, 1e30);
}

// The map is v -> a v + b conj(v). Its singular values are |a| + |b| and their difference, and their product is the
// area.
double sides_skew(const WideComplex *sides, double *angle) {
    WideComplex turned = wide_complex_mul(sides[1], WIDE_COMPLEX_I);
    WideComplex a = wide_complex_add(sides[0], times(turned, -1)), b = wide_complex_add(sides[0], turned);
    WideComplex direction = wide_complex_mul(b, wide_complex_conjugate_if(true, a));
    if (angle) *angle = atan2(direction.im, direction.re) / 2;
    Wide longest = wide_times(wide_add(wide_complex_abs(a), wide_complex_abs(b)), 0.5);
    return fabs(share_of_area(sides, wide_mul(longest, longest)));
}

WideComplex image_of(const PatchImage *image, Patch patch, Position vector) {
    return sides_combined(image->sides, shares_of(patch, vector));
}

Position image_zero(const PatchImage *image) {
    return (Position){share_of_area(image->sides, cross(image->sides[1], image->z)),
                      share_of_area(image->sides, cross(image->z, image->sides[0]))};
}

Position image_doubt(const PatchImage *image) {
    return (Position){fabs(share_of_area(image->sides, wide_mul(image->error, wide_complex_abs(image->sides[1])))),
                      fabs(share_of_area(image->sides, wide_mul(image->error, wide_complex_abs(image->sides[0]))))};
}

Wide image_curvature(const PatchImage *image) {
    return wide_scaled(image->error.mantissa, image->error.exponent - sides_width_size(image->sides));
}

bool image_is_settled(const PatchImage *image, const Formula *formula) {
    if (image->z.exponent > 0 && wide_less(wide_add(image->reach, wide_from(2)), wide_complex_abs(image->z)))
        return true;
    return image->growth.exponent < (formula_highest_power(formula) - 1) * image->least - ATTRACTED_BITS;
}

static LocalMap map_then(LocalMap first, LocalMap second) {
    bool mirrors = first.linear.mirrors;
    WideComplex bend = wide_complex_conjugate_if(mirrors, wide_complex_mul(second.bend, first.linear.factor));
    return (LocalMap){conformal_then(first.linear, second.linear), wide_complex_add(first.bend, bend)};
}

// The error and the growth after a step, before c is added. With Z = |z| and R the reach, the terms that are not linear
// sum to (Z + R)^p - Z^p - p Z^(p-1) R, which is `rest` R^2.
static void bound_step(PatchImage *image, int power) {
    Wide z = wide_complex_abs(image->z), reach = image->reach;
    int64_t top = MAX(z.exponent, reach.exponent);
    double inner = z.mantissa * power_of_two(z.exponent - top);
    double outer = inner + reach.mantissa * power_of_two(reach.exponent - top);
    double rest = 1, inner_power = inner, outer_power = outer;
    for (int reached = 2; reached < power; reached++) {
        rest = outer * rest + reached * inner_power;
        inner_power *= inner;
        outer_power *= outer;
    }
    Wide error = image->error;
    image->error =
        wide_add(wide_scaled(power * inner_power * error.mantissa, top * (power - 1) + error.exponent),
                 wide_scaled(rest * reach.mantissa * reach.mantissa, top * (power - 2) + 2 * reach.exponent));
    image->growth =
        wide_scaled(power * outer_power * image->growth.mantissa, top * (power - 1) + image->growth.exponent);
    image->least = MIN(image->least, top);
}

PatchImage image_at(WideComplex z) {
    const WideComplex zero = WIDE_COMPLEX_ZERO;
    return (PatchImage){.z = z,
                        .sides = {zero, zero},
                        .map = {{WIDE_COMPLEX_ONE, false}, zero},
                        .reach = wide_from(0),
                        .error = wide_from(0),
                        .growth = wide_from(1)};
}

void image_apply(PatchImage *image, LocalMap map) {
    for (int i = 0; i < 2; i++) image->sides[i] = conformal_apply(map.linear, image->sides[i]);
    image->map = map_then(image->map, map);
}

void image_raise(PatchImage *image, FormulaStep step, const OrbitPoint *at, bool bounded) {
    if (image->step == 0) return; // every start is a point
    FoldLine lines[MOST_FOLD_LINES];
    int line_count = bounded && !image->folded ? image_fold_lines(image, step, at, lines) : 0;
    for (int i = 0; i < line_count; i++) image->folded |= fold_clearance(lines[i]).mantissa < 0;
    if (bounded) bound_step(image, step.power);
    bool at_zero = image->z.re == 0 && image->z.im == 0;
    WideComplex bend = at_zero ? image->z : times(wide_complex_inverse(image->z), (step.power - 1) / 2.0);
    image_apply(image, (LocalMap){step_derivative_at(step, at), bend});
}

void image_add_sides(PatchImage *image, const WideComplex sides[2]) {
    for (int i = 0; i < 2; i++) image->sides[i] = wide_complex_add(image->sides[i], sides[i]);
    image->reach = wide_add(sides_radius(image->sides), image->error);
}

static int add_fold_lines(unsigned fold, WideParts value, const WideComplex sides[2], FoldLine *lines) {
    int count = 0;
    if (fold & FOLD_ABS_X) lines[count++] = (FoldLine){value.re, {wide_re(sides[0]), wide_re(sides[1])}};
    if (fold & FOLD_ABS_Y) lines[count++] = (FoldLine){value.im, {wide_im(sides[0]), wide_im(sides[1])}};
    return count;
}

int image_fold_lines(const PatchImage *image, FormulaStep step, const OrbitPoint *at, FoldLine lines[MOST_FOLD_LINES]) {
    int count = add_fold_lines(step.before, at->z, image->sides, lines);
    if (!(step.after & FOLD_ABS)) return count;
    Conformal raise = step_derivative((FormulaStep){.before = step.before, .power = step.power}, image->z);
    const WideComplex raised[2] = {conformal_apply(raise, image->sides[0]), conformal_apply(raise, image->sides[1])};
    return count + add_fold_lines(step.after, at->power, raised, lines + count);
}

Wide fold_clearance(FoldLine line) {
    return wide_sub(magnitude(line.value), wide_add(magnitude(line.slopes[0]), magnitude(line.slopes[1])));
}
