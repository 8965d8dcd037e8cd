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
    int32_t first, second;        // the two BLAs that it is made of; NO_BLA if it spans one leg
} Bla;

enum { NO_BLA = -1 };
// The dc_size of a BLA that never holds: less than that of any view, Julia sets included.
#define BLA_NEVER_VALID INT32_MIN

typedef enum {
    ORBIT_END_LIMIT,     // it is as long as was asked
    ORBIT_END_ESCAPE,    // Z escaped
    ORBIT_END_NUCLEUS,   // Z is 0 for some point about within the view
    ORBIT_END_ATTRACTED, // Z has settled on a cycle
} OrbitEnd;

// Enough for pictures that are scaled before anyone sees them.
enum { ROUGH_SLACK = 10 };

typedef struct {
    double (*z)[2]; // Z at every step
    Station *stations;
    Bla *blas; // the last spans the whole orbit
    int32_t station_count, bla_count;
    OrbitEnd end;
    int slack; // its BLAs are this many bits less accurate than usual, up to ROUGH_SLACK
} ReferenceOrbit;

static inline const Station *orbit_last_station(const ReferenceOrbit *orbit) {
    return &orbit->stations[orbit->station_count - 1];
}
