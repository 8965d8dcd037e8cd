#include "deep/orbit_builder.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "platform/memory.h"

enum { LONGEST_LEG = 32, LEAST_EXPONENT_ON_LEG = -900 };

void orbit_builder_init(OrbitBuilder *builder, ReferenceOrbit *orbit, Formula formula, double radius) {
    *orbit = (ReferenceOrbit){0};
    *builder = (OrbitBuilder){.orbit = orbit, .formula = formula, .radius = radius, .budget = memory_budget()};
}

void orbit_builder_clear(OrbitBuilder *builder) {
    free(builder->roots);
}

void orbit_clear(ReferenceOrbit *orbit) {
    free(orbit->z);
    free(orbit->stations);
    free(orbit->blas);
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

static void add_point(OrbitBuilder *builder, double re, double im) {
    double *point = builder->orbit->z[builder->steps++];
    point[0] = re;
    point[1] = im;
}

static bool fits_leg(Wide part) {
    return part.exponent > LEAST_EXPONENT_ON_LEG || part.mantissa == 0;
}

bool orbit_extend_leg(OrbitBuilder *builder, Wide wide_re, Wide wide_im) {
    Leg *leg = &builder->leg;

    double re = wide_to_double(wide_re), im = wide_to_double(wide_im), z = sqrt(re * re + im * im);
    if (!leg->steps || leg->steps == LONGEST_LEG || leg->terms.a_abs < 0x1p-200) return false;
    if (3 * leg->offset > z || z + leg->offset > MIN(builder->radius, 4)) return false;
    if (builder->formula.kind == FORMULA_BURNING_SHIP && !(fits_leg(wide_re) && fits_leg(wide_im))) return false;
    bla_extend_leg(&leg->terms, builder->formula, re, im, z);
    leg->offset = offset_after_step(builder->formula.power, z, leg->offset);
    leg->steps++;
    add_point(builder, re, im);
    return true;
}

static bool too_long(const OrbitBuilder *builder, Error *error) {
    return FAIL(error, STATUS_FAILED,
                "out of memory: the reference orbit does not fit after %" PRId64 " steps; lower the iteration limit",
                builder->steps);
}

// Room for one more station, its leg and all BLAs.
static bool make_room(OrbitBuilder *builder) {
    ReferenceOrbit *orbit = builder->orbit;
    size_t points = (size_t)builder->steps + LONGEST_LEG + 1, stations = (size_t)orbit->station_count + 1;
    size_t per_station = sizeof(Station) + 2 * sizeof(Bla) + sizeof(BlaRoot);
    if (points * sizeof *orbit->z + stations * per_station > builder->budget || stations > INT32_MAX / 2) return false;
    void *grown = array_reserve(orbit->z, &builder->orbit_room, points, sizeof *orbit->z);
    if (grown) orbit->z = grown;
    if (grown) grown = array_reserve(orbit->stations, &builder->station_room, stations, sizeof(Station));
    if (grown) orbit->stations = grown;
    if (grown) grown = array_reserve(orbit->blas, &builder->bla_room, stations, sizeof(Bla));
    if (grown) orbit->blas = grown;
    if (grown) grown = array_reserve(builder->roots, &builder->root_room, stations, sizeof(BlaRoot));
    if (grown) builder->roots = grown;
    return grown;
}

// Small enough neither to come nearer to 0 than to Z, nor to cross the escape circle, nor to outgrow a leg.
static int64_t calm_size(Wide re, Wide im, Wide excess) {
    if (excess.mantissa > 0) return INT64_MIN;
    int64_t z_size = MAX(re.exponent, im.exponent), to_circle = excess.exponent - MAX(z_size, 0) - 4;
    return MIN(MIN(z_size - 2, to_circle), LEG_OFFSET_SIZE);
}

bool orbit_add_station(OrbitBuilder *builder, Wide re, Wide im, Wide excess, Error *error) {
    ReferenceOrbit *orbit = builder->orbit;
    if (!make_room(builder)) return too_long(builder, error);
    orbit->stations[orbit->station_count++] = (Station){builder->steps, re, im, excess, calm_size(re, im, excess)};
    if (builder->leg.steps) {
        builder->roots[orbit->bla_count] = bla_add_leg(orbit, builder->formula, &builder->leg.terms);
        orbit->bla_count++;
    }
    double x = wide_to_double(re), y = wide_to_double(im), largest = M_SQRT2 * power_of_two(LEG_OFFSET_SIZE);
    double offset = offset_after_step(builder->formula.power, MIN(sqrt(x * x + y * y), 0x1p40), largest);
    builder->leg = (Leg){FIRST_LEG_TERMS, offset, 1};
    add_point(builder, x, y);
    return true;
}

bool orbit_finish(OrbitBuilder *builder, OrbitEnd end, Error *error) {
    ReferenceOrbit *orbit = builder->orbit;
    Bla *blas = realloc(orbit->blas, 2 * (size_t)orbit->station_count * sizeof(Bla));
    if (!blas) return too_long(builder, error);
    orbit->blas = blas;
    orbit->end = end;
    bla_join_all(orbit, builder->formula, builder->radius, builder->roots);
    return true;
}
