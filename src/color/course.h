// One mapping for a whole zoom, so that a count has the same colour in every frame. Zooming in leaves low counts
// behind, so each view's own mapping is used for the counts that the next deeper view has lost.
#pragma once

#include "color/mapping.h"

typedef struct {
    double count, curve;
} CoursePoint;

// A zeroed Course is empty. End it with course_clear.
typedef struct {
    CoursePoint *points; // by falling count, with straight lines between
    int64_t length, room;
    double turn;
} Course;

// Adds the mapping of the next wider view. The first one added keeps its colours from its base up.
bool course_extend(Course *course, const Mapping *mapping, Error *error);
// Adds the widest view's, and stretches the course by up to half a cycle to give that view its own colours too.
bool course_finish(Course *course, const Mapping *mapping, Error *error);
// The course as a mapping for the counts above `base`, which is finest within some `scale` of it.
void course_mapping(const Course *course, int64_t base, float scale, Mapping *mapping);
void course_clear(Course *course);
