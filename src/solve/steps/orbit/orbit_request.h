// Which orbit is wanted, and how precisely.
#pragma once

#include "kernel/kernels.h"
#include "number/point.h"

// Bits below a pixel to which an orbit is right.
enum { ORBIT_GUARD_BITS = 96 };

// An orbit holds to the accuracy of docs/mathematics.md while no sample is more than so many bits of pixels from it.
// For each bit that its BLAs are stricter, the nucleus that it ends at may be a bit further, up to COPY_REACH_BITS.
enum { REFERENCE_REACH_BITS = 17, REFERENCE_REACH = 1 << REFERENCE_REACH_BITS, COPY_REACH_BITS = 32 };

// An orbit runs until it is this many escape radii from 0.
enum { ORBIT_OVERRUN = 2 };

typedef enum {
    ORBIT_OF_C,        // from 0, for a view in which c varies
    ORBIT_OF_Z,        // from the centre of a Julia set's view
    ORBIT_OF_CRITICAL, // from 0, for the samples of such a view that pass near 0
} OrbitKind;

typedef struct {
    OrbitKind kind;
    Formula formula;
    double radius;
    const Point *start, *c;
    Wide pixel, view_radius;
    int64_t limit;
    // Unless 0: from this step on, an orbit that has stopped spreading the view, or has grown very large, ends.
    int64_t patience;
    bool stop_if_attracted;
    // Unless 0: the orbit ends once it is seen to belong to a minibrot of at least this period, near enough for
    // doubles.
    int64_t shortest_copy;
    int slack; // as in a ReferenceOrbit
    const Kernels *kernels;
    size_t most_bytes; // unless 0: the orbit ends when it holds so many
    int threads;       // that a step may use; 0 is as 1
} OrbitRequest;
