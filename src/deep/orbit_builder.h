// Lays out an orbit as a ReferenceOrbit while it is computed: cuts it into legs, then joins those into longer BLAs.
#pragma once

#include <stddef.h>

#include "base/error.h"
#include "deep/bla.h"
#include "kernel/reference_orbit.h"

// The leg in hand.
typedef struct {
    LegTerms terms;
    double offset; // how large an offset can have grown on it
    int steps;
} Leg;

typedef struct {
    ReferenceOrbit *orbit;
    Formula formula;
    double radius;
    int64_t steps; // points added so far
    Leg leg;
    BlaRoot *roots;
    size_t orbit_room, station_room, bla_room, root_room, budget;
} OrbitBuilder;

// The orbit begins empty. Whatever happens, end with orbit_builder_clear, and later orbit_clear.
void orbit_builder_init(OrbitBuilder *builder, ReferenceOrbit *orbit, Formula formula, double radius);
void orbit_builder_clear(OrbitBuilder *builder);
// Adds the next Z to the leg in hand if it can; if not, that Z needs a station.
bool orbit_extend_leg(OrbitBuilder *builder, Wide re, Wide im);
// These two fail only for want of memory. The first and the last Z have stations.
bool orbit_add_station(OrbitBuilder *builder, Wide re, Wide im, Wide excess, Error *error);
bool orbit_finish(OrbitBuilder *builder, OrbitEnd end, Error *error);

void orbit_clear(ReferenceOrbit *orbit);
