#include "color/course.h"

#include <stdlib.h>

// A shorter course would be stretched too much by half a cycle.
#define LEAST_STRETCHED_CYCLES 2.0

static bool reserve(Course *course, Error *error) {
    if (course->length + MAPPING_KNOTS <= course->room) return true;
    int64_t room = 2 * course->room + MAPPING_KNOTS;
    CoursePoint *points = realloc(course->points, (size_t)room * sizeof *points);
    if (!points) return FAIL_MEMORY(error);
    course->points = points;
    course->room = room;
    return true;
}

// Goes on downward from the last point, along the mapping's knots as far as `lowest`.
static bool append_knots(Course *course, const Mapping *mapping, int lowest, Error *error) {
    if (!reserve(course, error)) return false;
    double end = INFINITY, shift = 0;
    if (course->length == 0) {
        course->turn = mapping->turn;
    } else {
        end = course->points[course->length - 1].count;
        shift = course->points[course->length - 1].curve - mapping_curve(mapping, end);
    }
    for (int knot = MAPPING_KNOTS - 1; knot >= lowest; knot--) {
        double count = mapping_knot_count(mapping, knot);
        if (count >= end) continue;
        course->points[course->length++] = (CoursePoint){count, mapping->curve[knot] + shift};
        end = count;
    }
    return true;
}

bool course_extend(Course *course, const Mapping *mapping, Error *error) {
    return append_knots(course, mapping, MAPPING_BASE_KNOT, error);
}

static double curve_at(const Course *course, double count) {
    int64_t low = 0, high = course->length - 1;
    while (high - low > 1) {
        int64_t middle = (low + high) / 2;
        *(course->points[middle].count > count ? &low : &high) = middle;
    }
    CoursePoint above = course->points[low], below = course->points[high];
    double share = (count - below.count) / (above.count - below.count);
    return below.curve + (above.curve - below.curve) * CLAMP(share, 0, 1);
}

bool course_finish(Course *course, const Mapping *mapping, Error *error) {
    if (!append_knots(course, mapping, 0, error)) return false;
    // The curve is 0 at the deepest view's base, so stretching what is negative leaves that view alone.
    double cycles = -curve_at(course, (double)mapping->base);
    if (cycles < LEAST_STRETCHED_CYCLES) return true;
    double stretch = 1 + remainder(course->turn - cycles - mapping->turn, 1) / cycles;
    for (int64_t i = 0; i < course->length; i++)
        if (course->points[i].curve < 0) course->points[i].curve *= stretch;
    return true;
}

void course_mapping(const Course *course, int64_t base, float scale, Mapping *mapping) {
    *mapping = (Mapping){.base = base, .scale = scale, .turn = (float)course->turn};
    for (int knot = 0; knot < MAPPING_KNOTS; knot++)
        mapping->curve[knot] = (float)curve_at(course, mapping_knot_count(mapping, knot));
}

void course_clear(Course *course) {
    free(course->points);
    *course = (Course){0};
}
