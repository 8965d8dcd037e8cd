#include "deep/leap.h"

#include "deep/derivative.h"

// A leap may change an offset by 2^TOLERANCE_EXPONENT of itself.
enum { TOLERANCE_EXPONENT = -25, SIZE_RANGE = 1 << 30 };

// A shorter one saves less than it costs to sort out the samples that can take it.
enum { SHORTEST_LEAP = 12 };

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

static void set_sizes(Leap *leap, const Station *from, Formula formula, const LeapRoot *root) {
    // The other formulas fold, which a complex factor cannot express.
    bool linear = formula.kind == FORMULA_MANDELBROT;
    int64_t z_size = MAX(from->re.exponent, from->im.exponent);
    int64_t size = offset_size_for(TOLERANCE_EXPONENT - root->q_error.exponent, z_size, formula.power);
    leap->offset_size = clamped_size(size);
    bool useful = linear && size >= -SIZE_RANGE && from[leap->to - leap->from].step - from->step >= SHORTEST_LEAP;
    leap->dc_size = useful ? clamped_size(TOLERANCE_EXPONENT - root->dc_error.exponent) : NEVER_LEAP;
}

LeapRoot leap_add_leg(Course *course, Formula formula, WideComplex a, WideComplex b, double q_error, double dc_error) {
    int32_t index = course->leap_count;
    const Station *from = &course->stations[index];
    WideComplex z = wide_complex(from->re, from->im);
    // 2x - 1 stands in for log2 of the mantissa x: only the order of depths matters.
    double depth = -(double)z.exponent - 2 * MAX(fabs(z.re), fabs(z.im));
    LeapRoot root = {wide_from(q_error), wide_from(dc_error), index, (float)depth};
    course->leaps[index] = (Leap){.a = a, .b = b, .from = index, .to = index + 1, .first = NO_LEAP, .second = NO_LEAP};
    set_sizes(&course->leaps[index], from, formula, &root);
    return root;
}

// The relative error that an offset of 1 would cause by passing the station unseen: from the formula's bend, and so
// much from the escape circle that no offset within the tolerance can reach it.
static Wide error_at(const Station *station, Wide z_abs, Formula formula, double radius) {
    if (station->excess.mantissa > 0) return wide_scaled(1, INT64_C(1) << 40); // no leap passes a Z that has escaped
    Wide bend = wide_div(wide_from((formula.power - 1) / 2.0), z_abs);
    Wide circle = wide_scaled(radius, TOLERANCE_EXPONENT + 4 - station->excess.exponent);
    return wide_add(bend, circle);
}

static LeapRoot join(Course *course, Formula formula, double radius, const LeapRoot *first, const LeapRoot *second) {
    const Leap *before = &course->leaps[first->leap], *after = &course->leaps[second->leap];
    const Station *between = &course->stations[after->from];
    WideComplex z = wide_complex(between->re, between->im), multiplier = multiplier_at(formula, z);
    Wide onward_error = wide_add(error_at(between, wide_complex_abs(z), formula, radius),
                                 wide_mul(wide_complex_abs(multiplier), second->q_error));
    LeapRoot root = {
        wide_add(first->q_error, wide_mul(onward_error, wide_complex_abs(before->a))),
        wide_add(wide_add(first->dc_error, second->dc_error), wide_mul(onward_error, wide_complex_abs(before->b))),
        course->leap_count++, first->depth};
    WideComplex onward = wide_complex_mul(after->a, multiplier);
    Leap *leap = &course->leaps[root.leap];
    *leap = (Leap){.a = wide_complex_mul(onward, before->a),
                   .b = wide_complex_add(wide_complex_mul(onward, before->b), after->b),
                   .from = before->from,
                   .to = after->to,
                   .first = first->leap,
                   .second = second->leap};
    set_sizes(leap, &course->stations[leap->from], formula, &root);
    return root;
}

// Samples rebase where Z dips towards 0, and a dip inside a leap limits it. So neighbours join only across a station
// that is hardly deeper than those at their far ends, and the period of each minibrot on the way becomes one leap.
// The slack lets equal dips pair off, and grows in late passes to bound the depth of the tree.
void leap_join_all(Course *course, Formula formula, double radius, LeapRoot *roots) {
    enum { STRICT_PASSES = 48 };
    float slack = 1;
    for (int32_t count = course->leap_count, pass = 0; count > 1; pass++) {
        int32_t kept = 0;
        for (int32_t i = 0; i < count; i++) {
            float ends = MIN(i > 0 ? roots[i].depth : INFINITY, i + 2 < count ? roots[i + 2].depth : INFINITY);
            bool joins = i + 1 < count && roots[i + 1].depth <= ends + slack;
            roots[kept++] = joins ? join(course, formula, radius, &roots[i], &roots[i + 1]) : roots[i];
            i += joins;
        }
        count = kept;
        if (pass >= STRICT_PASSES) slack *= 2;
    }
}
