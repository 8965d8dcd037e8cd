// Follows a sample beside a reference orbit, by the longest skips that hold, for as long as its error is harmless.
#pragma once

#include "solve/typed/deep/course.h"
#include "solve/typed/deep/reference.h"

// The sample has been placed.
CourseResult walk_beside(const TypedReference *reference, const SampleMemory *memory, const SampleCourse *course);
// From where an earlier walk has stopped, with the tracks that the memory has now.
CourseResult walk_on(const TypedReference *reference, const SampleMemory *memory, const SampleCourse *course,
                     CourseResult from);
