#include "deep/course_builder.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"

enum { LONGEST_LEG = 32, LEAST_EXPONENT_ON_LEG = -900 };

void course_builder_init(CourseBuilder *builder, Course *course, Formula formula, double radius) {
    *course = (Course){0};
    *builder = (CourseBuilder){.course = course, .formula = formula, .radius = radius, .budget = memory_budget()};
}

void course_builder_clear(CourseBuilder *builder) {
    free(builder->roots);
}

void course_clear(Course *course) {
    free(course->orbit);
    free(course->stations);
    free(course->leaps);
    *course = (Course){0};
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

static void add_point(CourseBuilder *builder, double re, double im) {
    double *point = builder->course->orbit[builder->steps++];
    point[0] = re;
    point[1] = im;
}

static bool fits_leg(Wide part) {
    return part.exponent > LEAST_EXPONENT_ON_LEG || part.mantissa == 0;
}

bool course_extend_leg(CourseBuilder *builder, Wide wide_re, Wide wide_im) {
    Leg *leg = &builder->leg;

    double re = wide_to_double(wide_re), im = wide_to_double(wide_im), z = sqrt(re * re + im * im);
    if (!leg->steps || leg->steps == LONGEST_LEG || leg->terms.a_abs < 0x1p-200) return false;
    if (3 * leg->offset > z || z + leg->offset > MIN(builder->radius, 4)) return false;
    if (builder->formula.kind == FORMULA_BURNING_SHIP && !(fits_leg(wide_re) && fits_leg(wide_im))) return false;
    leap_extend_leg(&leg->terms, builder->formula, re, im, z);
    leg->offset = offset_after_step(builder->formula.power, z, leg->offset);
    leg->steps++;
    add_point(builder, re, im);
    return true;
}

static bool too_long(const CourseBuilder *builder, Error *error) {
    return FAIL(error, STATUS_FAILED,
                "out of memory: the reference orbit does not fit after %" PRId64 " steps; lower the iteration limit",
                builder->steps);
}

// Room for one more station, its leg and all leaps.
static bool make_room(CourseBuilder *builder) {
    Course *course = builder->course;
    size_t points = (size_t)builder->steps + LONGEST_LEG + 1, stations = (size_t)course->station_count + 1;
    size_t per_station = sizeof(Station) + 2 * sizeof(Leap) + sizeof(LeapRoot);
    if (points * sizeof *course->orbit + stations * per_station > builder->budget || stations > INT32_MAX / 2)
        return false;
    void *grown = array_reserve(course->orbit, &builder->orbit_room, points, sizeof *course->orbit);
    if (grown) course->orbit = grown;
    if (grown) grown = array_reserve(course->stations, &builder->station_room, stations, sizeof(Station));
    if (grown) course->stations = grown;
    if (grown) grown = array_reserve(course->leaps, &builder->leap_room, stations, sizeof(Leap));
    if (grown) course->leaps = grown;
    if (grown) grown = array_reserve(builder->roots, &builder->root_room, stations, sizeof(LeapRoot));
    if (grown) builder->roots = grown;
    return grown;
}

// Small enough neither to come nearer to 0 than to Z, nor to cross the escape circle, nor to outgrow a leg.
static int64_t calm_size(Wide re, Wide im, Wide excess) {
    if (excess.mantissa > 0) return INT64_MIN;
    int64_t z_size = MAX(re.exponent, im.exponent), to_circle = excess.exponent - MAX(z_size, 0) - 4;
    return MIN(MIN(z_size - 2, to_circle), LEG_OFFSET_SIZE);
}

bool course_add_station(CourseBuilder *builder, Wide re, Wide im, Wide excess, Error *error) {
    Course *course = builder->course;
    if (!make_room(builder)) return too_long(builder, error);
    course->stations[course->station_count++] = (Station){builder->steps, re, im, excess, calm_size(re, im, excess)};
    if (builder->leg.steps) {
        builder->roots[course->leap_count] = leap_add_leg(course, builder->formula, &builder->leg.terms);
        course->leap_count++;
    }
    double x = wide_to_double(re), y = wide_to_double(im), largest = M_SQRT2 * power_of_two(LEG_OFFSET_SIZE);
    double offset = offset_after_step(builder->formula.power, MIN(sqrt(x * x + y * y), 0x1p40), largest);
    builder->leg = (Leg){FIRST_LEG_TERMS, offset, 1};
    add_point(builder, x, y);
    return true;
}

bool course_finish(CourseBuilder *builder, CourseEnd end, Error *error) {
    Course *course = builder->course;
    Leap *leaps = realloc(course->leaps, 2 * (size_t)course->station_count * sizeof(Leap));
    if (!leaps) return too_long(builder, error);
    course->leaps = leaps;
    course->end = end;
    leap_join_all(course, builder->formula, builder->radius, builder->roots);
    return true;
}
