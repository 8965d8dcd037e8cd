// A reference orbit Z, laid out for the samples that follow it as offsets d. docs/precision.md derives it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "view/wide.h"

// The size of a complex number is the least e with |re| < 2^e and |im| < 2^e.
enum {
    LEG_OFFSET_SIZE = -8, // a leg is safe for a d of up to this size at its start
    LEG_DC_SIZE = -16,    // and for a dc of up to this size
};

// A point of the orbit where samples are looked at. Between two stations lies a leg of a few steps, on which no
// sample can escape or pass near 0, and Z fits a double.
typedef struct {
    int64_t step;
    Wide re, im;       // Z
    Wide excess;       // |Z|^2 - R^2, right to its last digits however near Z is to the escape circle
    int64_t calm_size; // an offset of up to this size needs no look
} Station;

// The way from one station to a later one: one exact step to q = (Z + d)^p - Z^p, then d' = a q + b dc.
// For a formula that folds, q may be conjugated first, and d' has the further term b_mirrored conj(dc).
typedef struct {
    WideComplex a, b, b_mirrored;
    bool mirrors;
    int32_t offset_size, dc_size; // it holds for d and dc of up to these sizes
    int32_t from, to;             // stations
    int32_t first, second;        // the two leaps that it is made of; NO_LEAP if it spans one leg
} Leap;

enum { NO_LEAP = -1 };
// The dc_size of a leap that never holds: less than that of any view, Julia sets included.
#define NEVER_LEAP INT32_MIN

typedef enum {
    COURSE_LIMIT,     // it is as long as was asked
    COURSE_ESCAPE,    // Z escaped
    COURSE_NUCLEUS,   // Z is 0 for some point about within the view
    COURSE_ATTRACTED, // Z has settled on a cycle
} CourseEnd;

// Enough for pictures that are scaled before anyone sees them.
enum { ROUGH_SLACK = 10 };

typedef struct {
    double (*orbit)[2]; // Z at every step
    Station *stations;
    Leap *leaps; // the last spans the whole course
    int32_t station_count, leap_count;
    CourseEnd end;
    int slack; // its leaps are this many bits less accurate than usual, up to ROUGH_SLACK
} Course;

static inline const Station *course_last_station(const Course *course) {
    return &course->stations[course->station_count - 1];
}
