#include "solve/steps/proof.h"

#include "bignum/precise.h"

// Covers the rounding of the bounds themselves.
static const double upward = 1 + 0x1p-44;
enum { GUARD_BITS = 128, MOST_EXTRA_BITS = 6000 };

typedef struct {
    Precise orbit;
    long bits;
    double escape_radius;
    Wide c_abs, c_spread;
    Wide z_abs, spread; // the true z is within `spread` of the orbit's
    // If the ball of mark_spread about an earlier z comes to lie inside itself, no orbit in it ever escapes.
    Point mark;
    Wide mark_spread, mark_image, least_mark_spread;
    int mark_phase;
    bool mark_stays_inside;
} Ball;

static Wide abs_above(WideComplex z) {
    return wide_times(wide_complex_abs(z), upward);
}

// No fold stretches, so a ball's image is within (|z| + r)^p - |z|^p of z's. Then come c and the rounding.
static Wide spread_after_step(const Ball *ball, Wide spread) {
    Wide outer = wide_add(ball->z_abs, spread), sum = wide_from(1), z_power = wide_from(1);
    for (int power = 1; power < ball->orbit.formula.steps[ball->orbit.phase].power; power++) {
        z_power = wide_mul(z_power, ball->z_abs);
        sum = wide_add(wide_mul(sum, outer), z_power);
    }
    Wide rounding = wide_add(wide_mul(z_power, ball->z_abs), ball->c_abs);
    rounding.exponent += PRECISE_LOST_BITS - ball->bits;
    return wide_times(wide_add(wide_add(wide_mul(spread, sum), ball->c_spread), rounding), upward);
}

// |z| - R, to within 2^-24 of itself.
static Wide past_circle(const Ball *ball) {
    Wide radius = wide_from(ball->escape_radius), past = wide_sub(ball->z_abs, radius);
    if (past.exponent > radius.exponent - 16) return past;
    return wide_div(precise_excess(&ball->orbit.z, ball->escape_radius), wide_add(ball->z_abs, radius));
}

static bool clear_of_circle(Wide past, Wide spread) {
    return wide_less(wide_times(spread, 1 + 0x1p-20), (Wide){fabs(past.mantissa), past.exponent});
}

static bool trapped(Ball *ball, Wide past, int64_t step) {
    ball->mark_stays_inside = ball->mark_stays_inside && clear_of_circle(past, ball->mark_image);
    if (ball->mark_stays_inside && ball->mark_phase == ball->orbit.phase &&
        wide_less(ball->mark_image, ball->mark_spread)) {
        Wide moved = abs_above(point_difference(&ball->orbit.z, &ball->mark));
        if (wide_less(wide_times(wide_add(moved, ball->mark_image), upward), ball->mark_spread)) return true;
    }
    if ((step & (step - 1)) == 0) {
        point_copy(&ball->mark, &ball->orbit.z);
        ball->mark_phase = ball->orbit.phase;
        ball->mark_image = ball->mark_spread = wide_add(wide_times(ball->spread, 16), ball->least_mark_spread);
        ball->mark_stays_inside = clear_of_circle(past, ball->mark_spread);
    }
    return false;
}

static CountRange follow(Ball *ball, int64_t limit, const Task *task) {
    CountRange range = {PROOF_INSIDE, PROOF_INSIDE};
    for (int64_t step = 1; step <= limit; step++) {
        ball->spread = spread_after_step(ball, ball->spread);
        if (ball->mark_stays_inside) ball->mark_image = spread_after_step(ball, ball->mark_image);
        precise_step(&ball->orbit);
        ball->z_abs = abs_above(precise_rounded(&ball->orbit.z));
        Wide past = past_circle(ball);
        bool clear = clear_of_circle(past, ball->spread), outside = past.mantissa > 0;
        if (!clear || outside || task_cancelled(task)) range.least = MIN(range.least, step);
        if (clear && outside) return (CountRange){range.least, step};
        bool hopeless = !clear && wide_less(wide_add(ball->z_abs, wide_from(2)), ball->spread);
        if (hopeless || task_cancelled(task)) break;
        if (range.least == PROOF_INSIDE && trapped(ball, past, step)) break;
    }
    return range;
}

// The offset is exact in pixels only if the view is not turned, so its rounding joins the spread.
static void place(const Location *view, Position position, long bits, Point *point, Wide *rounding) {
    WideComplex offset = view_offset(view, position);
    point_copy(point, &view->centre);
    point_refine(point, bits);
    point_add(point, offset);
    *rounding = wide_scaled(1, offset.exponent - 48);
}

static CountRange prove_with_bits(const Location *view, int64_t limit, Position position, double spread, long bits,
                                  const Task *task) {
    Wide pixel = view_longest_step(view), zero = wide_from(0), rounding;
    Point point, other;
    point_init(&point);
    point_init(&other);
    place(view, position, bits, &point, &rounding);
    if (view->julia) point_copy(&other, &view->julia_c);
    point_refine(&other, bits);
    // A single point may as well be the rounded one, which is a far smaller step away than any that is judged.
    Wide start = spread > 0 ? wide_add(wide_times(pixel, spread), rounding) : zero;
    Ball ball = {.bits = bits,
                 .escape_radius = view->escape_radius,
                 .c_abs = abs_above(precise_rounded(view->julia ? &other : &point)),
                 .c_spread = view->julia ? zero : start,
                 .z_abs = view->julia ? abs_above(precise_rounded(&point)) : zero,
                 .least_mark_spread = wide_times(pixel, 0x1p-20)};
    ball.spread = view->julia ? wide_add(start, wide_mul(ball.z_abs, wide_scaled(1, 1 - bits))) : zero;
    point_init(&ball.mark);
    precise_init(&ball.orbit, view->formula, view->julia ? &point : &other, view->julia ? &other : &point, bits);
    CountRange range = follow(&ball, limit, task);
    precise_clear(&ball.orbit);
    point_clear(&ball.mark);
    point_clear(&point);
    point_clear(&other);
    return range;
}

CountRange prove_counts(const Location *view, int64_t limit, Position position, double spread, const Task *task) {
    long depth = (long)MAX(-view_shortest_step(view).exponent, 0);
    long by_zero = GUARD_BITS + depth * (view->julia ? formula_highest_power(&view->formula) : 1);
    long bits = spread > 0 ? by_zero : GUARD_BITS + depth;
    CountRange range = prove_with_bits(view, limit, position, spread, bits, task);
    // For a single point only rounding can leave the count open, and more bits cure that.
    while (bits < by_zero + MOST_EXTRA_BITS && spread == 0 && range.least < range.most)
        range = prove_with_bits(view, limit, position, 0, bits *= 3, task);
    return range;
}
