#include "solve/steps/find/nucleus.h"

enum { MOST_NEWTON_STEPS = 12 };
// In shares of a patch's sides.
static const double sliver = 1.0 / (1 << SLIVER_BITS), surroundings = 3;

static double longer_share(Position shares) {
    return MAX(fabs(shares.x), fabs(shares.y));
}

// With the first step's power p, a period is about z -> linear(z^p) + c, which is w -> w^p + c in this unit of z.
static double log2_unit(const Patches *patches, const PatchImage *image) {
    return -wide_log2(wide_complex_abs(image->map.linear.factor)) / (patches->formula.steps[0].power - 1);
}

static bool is_at_zero(const PatchImage *image) {
    return image->z.exponent < image->reach.exponent && longer_share(image_zero(image)) < sliver;
}

// Follows the nucleus's patch for the period, or for a divisor of it that turns out to be the true one. A hybrid's
// orbit that meets 0 in the middle of its list has no copy about it.
static bool follow_period(Patches *patches, Nucleus *nucleus, int64_t period, bool bounded) {
    PatchOrbit orbit;
    patch_orbit_init(&orbit, patches, nucleus->patch, bounded);
    const PatchImage *image = &orbit.image;
    bool periodic = false;
    while (!periodic && patch_orbit_advance(&orbit, period)) {
        bool in_phase = phase_at(&patches->formula, image->step) == 0, at_zero = is_at_zero(image);
        if (at_zero && !in_phase) break;
        periodic = image->step == period || (at_zero && period % image->step == 0);
    }
    double areas = wide_log2(sides_area(orbit.sides)) - wide_log2(sides_area(image->sides));
    nucleus->image = *image;
    nucleus->size = wide_exp2(log2_unit(patches, image) + areas / 2);
    patch_orbit_clear(&orbit);
    return periodic;
}

static bool converge(Patches *patches, Nucleus *nucleus, int64_t period, double range, bool bounded) {
    Patch first = nucleus->patch;
    for (int turn = 0; turn < MOST_NEWTON_STEPS && follow_period(patches, nucleus, period, bounded); turn++) {
        Position move = image_zero(&nucleus->image);
        nucleus->patch.centre = patch_position(nucleus->patch, move);
        if (longer_share(patch_shares(first, nucleus->patch.centre)) > range) break;
        if (longer_share(move) < sliver / 4) return true;
    }
    return false;
}

bool nucleus_locate(Patches *patches, Patch patch, int64_t period, Nucleus *nucleus) {
    nucleus->patch = patch;
    return converge(patches, nucleus, period, surroundings, false);
}

bool nucleus_polish(Patches *patches, Nucleus *nucleus) {
    const double finest = 0x1p-30 * patches->whole.sides[0].x, shrink = 0x1p-16;
    const Position *sides = nucleus->patch.sides;
    Nucleus polished = *nucleus;
    double shorter = MIN(hypot(sides[0].x, sides[0].y), hypot(sides[1].x, sides[1].y));
    polished.patch = patch_scaled(nucleus->patch, CLAMP(finest / shorter, shrink, 1));
    if (!converge(patches, &polished, nucleus->image.step, 1 / shrink, true)) return false;
    *nucleus = polished;
    // A copy on a fold, as on the Burning Ship's axis, is whole on one side, where it is also the least skewed.
    for (int side = 0; side < 2 && polished.image.folded; side++) {
        Nucleus beside = {.patch = patch_nudged(polished.patch, side)};
        if (!follow_period(patches, &beside, polished.image.step, true) ||
            sides_skew(beside.image.sides, NULL) >= sides_skew(nucleus->image.sides, NULL))
            continue;
        nucleus->image = beside.image;
        nucleus->size = beside.size;
    }
    return true;
}

static WideComplex difference(WideComplex a, WideComplex b) {
    return wide_complex_add(a, (WideComplex){-b.re, -b.im, b.exponent});
}

// The mean of z at the multiples of `inner`. On a bulb they surround the point of its parent's cycle.
static WideComplex mean_return(PatchOrbit *orbit, int64_t inner, int64_t period) {
    WideComplex sum = WIDE_COMPLEX_ZERO;
    patch_orbit_restart(orbit, sum);
    for (int64_t step = inner; step < period; step += inner) {
        while (patch_orbit_advance(orbit, step)) continue;
        sum = wide_complex_add(sum, orbit->image.z);
    }
    return wide_complex_mul(sum, wide_complex_scaled((double)inner / (double)period, 0, 0));
}

// Follows z for a period and gives the derivative. False if it comes back sooner, or escapes.
static bool follow_cycle(PatchOrbit *orbit, WideComplex z, int64_t period, Conformal *multiplier) {
    enum { APART_BITS = 10 };
    const Formula *formula = &orbit->patches->formula;
    const PatchImage *image = &orbit->image;
    patch_orbit_restart(orbit, z);
    while (patch_orbit_advance(orbit, period) && image->step < period)
        if (period % image->step == 0 && phase_at(formula, image->step) == 0 &&
            difference(image->z, z).exponent < z.exponent - APART_BITS)
            return false;
    *multiplier = conformal_then(step_derivative(formula->steps[0], z), image->map.linear);
    return image->step == period;
}

// Newton's method for a cycle of that period through about z.
static bool find_cycle(PatchOrbit *orbit, WideComplex z, int64_t period, Conformal *multiplier) {
    for (int turn = 0; turn < 2 * MOST_NEWTON_STEPS && follow_cycle(orbit, z, period, multiplier); turn++) {
        PatchImage miss = {.z = difference(orbit->image.z, z),
                           .sides = {difference(conformal_apply(*multiplier, WIDE_COMPLEX_ONE), WIDE_COMPLEX_ONE),
                                     difference(conformal_apply(*multiplier, WIDE_COMPLEX_I), WIDE_COMPLEX_I)}};
        if (miss.z.exponent < orbit->image.reach.exponent - 6) return true;
        int64_t scale = miss.z.exponent;
        miss.z.exponent = 0;
        Position move = image_zero(&miss);
        z = wide_complex_add(z, wide_complex_scaled(move.x, move.y, scale));
    }
    return false;
}

// At the nucleus of a bulb with q times its parent's period, the parent's multiplier has q |log(multiplier^q)| between
// 0.8 at power 2 and 3 at power 10. At a copy's, every cycle of a shorter period has over 4.
static bool grows_on(PatchOrbit *orbit, int64_t parent, int64_t period) {
    const double farthest_bulb = 3.6, q = (double)period / (double)parent;
    Conformal multiplier;
    if (!find_cycle(orbit, mean_return(orbit, parent, period), parent, &multiplier)) return false;
    if (multiplier.mirrors && period != 2 * parent) return false;
    double turn = multiplier.mirrors ? 0 : remainder(q * atan2(multiplier.factor.im, multiplier.factor.re), 2 * M_PI);
    return q * hypot(q * M_LN2 * wide_log2(wide_complex_abs(multiplier.factor)), turn) < farthest_bulb;
}

// A parent's period divides the bulb's, and brings z nearer to 0 than any step before.
static bool has_parent(Patches *patches, Patch patch, int64_t period, bool is_large) {
    PatchOrbit orbit, cycle;
    patch_orbit_init(&orbit, patches, patch, false);
    patch_orbit_init(&cycle, patches, patch, false);
    // For a bulb that is far larger than its patch, the shared start may pass over the parent's period.
    if (is_large || (orbit.start && 2 * orbit.start->image.step > period)) orbit.start = cycle.start = NULL;
    patch_orbit_restart(&orbit, WIDE_COMPLEX_ZERO);
    Wide nearest = wide_from(4);
    bool found = false;
    while (!found && patch_orbit_advance(&orbit, period / 2)) {
        int64_t step = orbit.image.step;
        Wide distance = wide_complex_abs(orbit.image.z);
        if (phase_at(&patches->formula, step) != 0 || !wide_less(distance, nearest)) continue;
        nearest = distance;
        found = period % step == 0 && grows_on(&cycle, step, period);
    }
    patch_orbit_clear(&orbit);
    patch_orbit_clear(&cycle);
    return found;
}

static bool is_bulb(Patches *patches, const Nucleus *nucleus) {
    enum { STRAIGHT_BITS = 6, FINE_BITS = 6 };
    const PatchImage *image = &nucleus->image;
    double unit = log2_unit(patches, image);
    // A bulb's period bends by a tenth or more within its own unit.
    if (wide_log2(wide_complex_abs(image->map.bend)) + patches->formula.steps[0].power * unit < -STRAIGHT_BITS)
        return false;
    Patch fine = patch_scaled(nucleus->patch, exp2(CLAMP(unit - wide_log2(image->reach), -20, 0) - FINE_BITS));
    return has_parent(patches, fine, image->step, unit > wide_log2(image->reach) + 20);
}

static bool escapes(Patches *patches, Patch patch, int64_t limit) {
    PatchOrbit orbit;
    patch_orbit_init(&orbit, patches, patch, false);
    while (patch_orbit_advance(&orbit, limit)) continue;
    bool escaped = orbit.image.step < limit;
    patch_orbit_clear(&orbit);
    return escaped;
}

// Whether most of a ring about the component escapes: just outside a copy, or wider if doubles cannot place that.
static bool stands_free(Patches *patches, const Nucleus *nucleus) {
    enum { PROBES = 16, MOST_INSIDE = 2, RING_BITS = 6 };
    PatchImage ring = nucleus->image;
    Wide radius =
        wide_exp2(MAX(log2_unit(patches, &ring) + log2(2.5), (double)(sides_width_size(ring.sides) - RING_BITS)));
    int outside = 0, inside = 0;
    for (int probe = 0; inside <= MOST_INSIDE && outside < PROBES - MOST_INSIDE; probe++) {
        double angle = 2 * M_PI * (probe + 0.5) / PROBES;
        ring.z = wide_complex(wide_times(radius, cos(angle)), wide_times(radius, sin(angle)));
        Patch patch = patch_scaled(nucleus->patch, power_of_two(-2L * RING_BITS));
        patch.centre = patch_position(nucleus->patch, image_zero(&ring));
        *(escapes(patches, patch, 32 * ring.step + 2000) ? &outside : &inside) += 1;
    }
    return inside <= MOST_INSIDE;
}

ComponentKind nucleus_kind(Patches *patches, const Nucleus *nucleus) {
    if (is_bulb(patches, nucleus)) return COMPONENT_BULB;
    bool is_plain = patches->formula.count == 1 && !formula_folds(&patches->formula);
    return is_plain || stands_free(patches, nucleus) ? COMPONENT_COPY : COMPONENT_BURIED;
}
