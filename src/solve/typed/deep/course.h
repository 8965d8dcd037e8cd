// What is asked of a method that follows one sample, and what it answers.
#pragma once

#include "base/task.h"
#include "number/complex.h"

// When a sample goes on in plain doubles, if nothing forces it to sooner.
typedef enum {
    HANDOVER_EARLY, // once they resolve it, and skips no longer pay
    HANDOVER_LATE,  // once it has left the reference altogether
    HANDOVER_NEVER,
} HandoverRule;

// Sees z after each step from some count on.
typedef struct StepRecorder {
    void (*see)(struct StepRecorder *recorder, int64_t count, Complex z);
    int64_t after;
} StepRecorder;

typedef struct {
    int64_t limit;
    HandoverRule handover;
    bool strict;    // skips are taken only where they leave out far less than usual
    int cycle_bits; // unless 0, it is trapped once its offsets come back to within so many
    const Task *task;
    StepRecorder *recorder; // optional
} SampleCourse;

typedef enum { COURSE_AT_LIMIT, COURSE_ENDED, COURSE_TRAPPED, COURSE_HANDED_OVER, COURSE_IN_DOUBT } CourseEnd;

// Unless the orbit has ended, the sample's memory has the values and the tracks of its slots at that count.
typedef struct {
    CourseEnd end;
    int64_t count;
    uint64_t work; // as in Samples
    // Beside a reference: its step and its landing; and for a sample that is trapped, a multiple of the period.
    int64_t index;
    const WideComplex *landing;
    int64_t lap;
    bool missed_step; // it has stopped early, at one that the reference has given up
} CourseResult;
