// Follows a sample in full precision, which is the last resort.
#pragma once

#include "solve/typed/deep/course.h"
#include "solve/typed/deep/sample_memory.h"

// It never hands over. A course that could gets only its count, which is one that two precisions agree on.
CourseResult precise_course(const DeepForm *form, const Location *view, Position at, const SampleMemory *memory,
                            const SampleCourse *course);
