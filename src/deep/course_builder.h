// Lays out an orbit as a Course while it is computed: cuts it into legs, then joins those into longer leaps.
#pragma once

#include <stddef.h>

#include "base/error.h"
#include "deep/leap.h"
#include "kernel/course.h"

// The leg in hand.
typedef struct {
    LegTerms terms;
    double offset; // how large an offset can have grown on it
    int steps;
} Leg;

typedef struct {
    Course *course;
    Formula formula;
    double radius;
    int64_t steps; // points added so far
    Leg leg;
    LeapRoot *roots;
    size_t orbit_room, station_room, leap_room, root_room, budget;
} CourseBuilder;

// The course begins empty. Whatever happens, end with course_builder_clear, and later course_clear.
void course_builder_init(CourseBuilder *builder, Course *course, Formula formula, double radius);
void course_builder_clear(CourseBuilder *builder);
// Adds the next Z to the leg in hand if it can; if not, that Z needs a station.
bool course_extend_leg(CourseBuilder *builder, Wide re, Wide im);
// These two fail only for want of memory. The first and the last Z have stations.
bool course_add_station(CourseBuilder *builder, Wide re, Wide im, Wide excess, Error *error);
bool course_finish(CourseBuilder *builder, CourseEnd end, Error *error);

void course_clear(Course *course);
