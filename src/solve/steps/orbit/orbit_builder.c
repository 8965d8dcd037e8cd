#include "solve/steps/orbit/orbit_builder.h"

#include <inttypes.h>
#include <stdlib.h>

#include "platform/memory.h"

enum { LONGEST_LEG = 32, LEAST_EXPONENT_ON_LEG = -900 };

void orbit_builder_init(OrbitBuilder *builder, ReferenceOrbit *orbit, double radius) {
    BlaRules rules = {orbit->formula, radius, BLA_TOLERANCE + orbit->slack, orbit->on_axis};
    *builder = (OrbitBuilder){.tree = {.orbit = orbit, .rules = rules}, .repeated = NO_BLA, .budget = memory_budget()};
    for (int i = 0; i < rules.formula.count; i++)
        builder->keeps_powers |= (rules.formula.steps[i].after & FOLD_ABS) != 0;
}

void orbit_builder_clear(OrbitBuilder *builder) {
    bla_tree_clear(&builder->tree);
}

void orbit_clear(ReferenceOrbit *orbit) {
    free(orbit->z);
    free(orbit->powers);
    free(orbit->stations);
    free(orbit->blas);
    large_free(orbit->series);
    *orbit = (ReferenceOrbit){0};
}

// A bound on |d| after a step from |Z|: (|Z| + |d|)^p - |Z|^p + |dc|.
static double offset_after_step(int power, double z, double offset) {
    double outer = z + offset, inner = z;
    for (int i = 1; i < power; i++) {
        outer *= z + offset;
        inner *= z;
    }
    return outer - inner + M_SQRT2 * power_of_two(LEG_DC_SIZE);
}

static bool fits_double(Wide part) {
    return part.exponent > LEAST_EXPONENT_ON_LEG || part.mantissa == 0;
}

static bool fits_leg(unsigned fold, WideParts parts) {
    return !(fold & FOLD_ABS) || (fits_double(parts.re) && fits_double(parts.im));
}

static void store(double to[2], WideParts parts) {
    to[0] = wide_to_double(parts.re);
    to[1] = wide_to_double(parts.im);
}

bool orbit_extend_leg(OrbitBuilder *builder, const OrbitPoint *at) {
    ReferenceOrbit *orbit = builder->tree.orbit;
    const BlaRules *rules = &builder->tree.rules;
    FormulaStep step = rules->formula.steps[builder->phase];
    LegTerms *leg = &builder->leg;
    double re = wide_to_double(at->z.re), im = wide_to_double(at->z.im), z = sqrt(re * re + im * im);
    if (!leg->steps || leg->steps == LONGEST_LEG || leg->a_abs < 0x1p-200) return false;
    if (3 * builder->leg_offset > z || z + builder->leg_offset > MIN(rules->radius, 4)) return false;
    if (!fits_leg(step.before, at->z) || !fits_leg(step.after, at->power)) return false;
    bla_extend_leg(leg, rules, step, at, z);
    builder->leg_offset = offset_after_step(step.power, z, builder->leg_offset);
    builder->phase = phase_after(&rules->formula, builder->phase);
    if (orbit->powers) store(orbit->powers[orbit->point_count], at->power);
    store(orbit->z[orbit->point_count++], at->z);
    return true;
}

size_t orbit_bytes(const ReferenceOrbit *orbit) {
    return (size_t)orbit->point_count * sizeof *orbit->z * (orbit->powers ? 2 : 1) +
           (size_t)orbit->station_count * sizeof(Station) +
           (size_t)orbit->bla_count * (sizeof(Bla) + sizeof(BlaBounds));
}

// Room for one more station, its leg, and the joins that they may lead to.
static bool make_room(OrbitBuilder *builder) {
    ReferenceOrbit *orbit = builder->tree.orbit;
    size_t points = (size_t)orbit->point_count + LONGEST_LEG, stations = (size_t)orbit->station_count + 1;
    if (orbit_bytes(orbit) > builder->budget || points > INT32_MAX) return false;
    void *grown = orbit_array_reserve(orbit->z, &builder->point_room, points, sizeof *orbit->z);
    if (grown) orbit->z = grown;
    if (grown) grown = orbit_array_reserve(orbit->stations, &builder->station_room, stations, sizeof(Station));
    if (grown) orbit->stations = grown;
    if (grown && builder->keeps_powers) {
        grown = orbit_array_reserve(orbit->powers, &builder->power_room, points, sizeof *orbit->powers);
        if (grown) orbit->powers = grown;
    }
    return grown && bla_tree_reserve(&builder->tree, MOST_ROOTS + 1);
}

// Small enough neither to come nearer to 0 than to Z, nor to cross the escape circle, nor to outgrow a leg.
static int32_t calm_size(WideParts z, Wide excess) {
    if (excess.mantissa > 0) return INT32_MIN;
    int64_t z_size = parts_size(z), to_circle = excess.exponent - MAX(z_size, 0) - 4;
    return (int32_t)CLAMP(MIN(z_size - 2, to_circle), INT32_MIN, LEG_OFFSET_SIZE);
}

bool orbit_add_station(OrbitBuilder *builder, const OrbitPoint *at, Wide excess, Error *error) {
    ReferenceOrbit *orbit = builder->tree.orbit;
    if (!make_room(builder))
        return FAIL(error, STATUS_FAILED,
                    "out of memory: the reference orbit does not fit after %" PRId64
                    " steps; lower the iteration limit",
                    orbit->steps);
    orbit->stations[orbit->station_count++] = (Station){*at, excess, calm_size(at->z, excess), builder->phase};
    int32_t way = builder->leg.steps ? bla_tree_add_leg(&builder->tree, &builder->leg) : builder->repeated;
    if (way != NO_BLA) {
        orbit->steps += orbit->blas[way].steps;
        bla_tree_append(&builder->tree, way);
    }
    double z = MIN(wide_to_double(wide_complex_abs(parts_joined(at->z))), 0x1p40);
    int power = orbit->formula.steps[builder->phase].power;
    builder->leg = FIRST_LEG_TERMS;
    builder->leg_offset = offset_after_step(power, z, M_SQRT2 * power_of_two(LEG_OFFSET_SIZE));
    builder->phase = phase_after(&orbit->formula, builder->phase);
    return true;
}

void orbit_add_repeat(OrbitBuilder *builder, int32_t prefix) {
    const ReferenceOrbit *orbit = builder->tree.orbit;
    builder->leg.steps = 0;
    builder->repeated = prefix;
    builder->phase = phase_at(&orbit->formula, orbit->blas[prefix].steps);
}

void orbit_finish(OrbitBuilder *builder, OrbitEnd end) {
    builder->tree.orbit->end = end;
    bla_tree_finish(&builder->tree);
}
