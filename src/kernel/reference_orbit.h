// A reference orbit Z, laid out for the samples that follow it as offsets d. docs/mathematics.md derives it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "formula/formula.h"
#include "number/wide.h"

// The size of a complex number is the least e with |re| < 2^e and |im| < 2^e.
enum {
    LEG_OFFSET_SIZE = -8, // a leg is safe for a d of up to this size at its start
    LEG_DC_SIZE = -16,    // and for a dc of up to this size
};

// Where a step folds, each part matters on its own, however much smaller than the other it is.
typedef struct {
    WideParts z;
    WideParts power; // before(Z)^p, for a step that takes an absolute value after its power
} OrbitPoint;

// A point of the orbit where samples are looked at. Between two stations lies a leg of a few steps, on which no
// sample can escape or pass near 0, and Z fits a double.
typedef struct {
    OrbitPoint at;
    Wide excess;       // |Z|^2 - R^2, right to its last digits however near Z is to the escape circle
    int32_t calm_size; // an offset of up to this size needs no look
    int32_t phase;     // in the orbit's formula
} Station;

// A bilinear approximation: the way from a station to a later one. It is one exact step, which takes the offset to
// q + dc, and then d' = a q + b dc. For a formula that folds, q may be conjugated first, and d' has the further term
// b_mirrored conj(dc). Nothing in it depends on its first station, so it serves wherever the orbit goes the same way.
typedef struct {
    WideComplex a, b, b_mirrored;
    int64_t steps;
    int32_t q_size, dc_size;               // it holds while |q| < 2^q_size and |dc| < 2^dc_size
    int32_t first, second;                 // the two BLAs that it is made of; NO_BLA if it spans one leg
    int32_t middle;                        // the station between them; for a leg, the index of its second point in `z`
    int32_t series;                        // its index among the orbit's; or NO_SERIES
    int32_t series_q_size, series_dc_size; // as the sizes above, with the series
    bool mirrors;
} Bla;

enum { SERIES_ORDER = 4, SERIES_TERMS = SERIES_ORDER * (SERIES_ORDER + 3) / 2, NO_SERIES = -1 };

// A BLA to higher order, in x = q / 2^series_q_size and y = dc / 2^series_dc_size.
typedef struct {
    double terms[SERIES_TERMS][2]; // of x^i y^j, over that of x or, for i = 0, of y
} Series;

static inline int series_place(int i, int j) {
    return (i + j) * (i + j + 1) / 2 - 1 + j;
}

enum { NO_BLA = -1 };
// The dc_size of a BLA that never holds: less than that of any view, Julia sets included.
#define BLA_NEVER_VALID INT32_MIN

typedef enum {
    ORBIT_END_LIMIT,     // it is as long as was asked
    ORBIT_END_ESCAPE,    // Z escaped
    ORBIT_END_NUCLEUS,   // Z is 0 for some point about within the view
    ORBIT_END_COPY,      // the view lies in a minibrot of this period, whose nucleus is further off
    ORBIT_END_ATTRACTED, // Z has settled on a cycle
} OrbitEnd;

typedef struct {
    int32_t q, dc;
} BlaSizes;

enum { MOST_ORBIT_CYCLES = 3 };

// Enough for pictures that are scaled before anyone sees them.
enum { ROUGH_SLACK = 10 };

typedef struct {
    Formula formula;
    int64_t steps;
    int64_t jumps;       // that it was computed with, each in place of many steps
    double (*z)[2];      // the points within legs
    double (*powers)[2]; // their OrbitPoint.power; NULL if no step needs it
    Station *stations;   // the first and the last are the orbit's ends
    Bla *blas;
    Series *series;
    int32_t point_count, station_count, bla_count;
    int32_t root; // the BLA that spans the orbit; NO_BLA if it has no step
    OrbitEnd end;
    Wide to_nucleus; // for ORBIT_END_NUCLEUS and ORBIT_END_COPY, about how far that point is
    // The last periods at which it kept coming back near 0 for long, the longest first; then zeros.
    int64_t cycles[MOST_ORBIT_CYCLES];
    BlaSizes bend; // at which the root is far from linear
    BlaSizes edge; // up to which it crosses no fold, nor the escape circle
    int slack;     // its BLAs are this many bits less accurate than usual, up to ROUGH_SLACK; negative: more accurate
    bool on_axis;  // the Burning Ship's real axis: a BLA holds only for samples that it leaves on or above the axis
} ReferenceOrbit;

static inline const Station *orbit_last_station(const ReferenceOrbit *orbit) {
    return &orbit->stations[orbit->station_count - 1];
}

// The size of the largest d at the station whose q stays under 2^q_size, as |q| <= p |d| (|Z| + |d|)^(p-1).
static inline int64_t offset_size_for(int32_t q_size, const Station *from, int power) {
    int64_t room = (int64_t)q_size - (power == 2 ? 2 : 2 * power);
    int64_t root = power == 2 ? room >> 1 : room / power - (room % power < 0);
    return MIN(room - (power - 1) * parts_size(from->at.z), root);
}
