// Lays out a ReferenceOrbit while it is computed: cuts it into legs at stations, and has their BLAs joined.
#pragma once

#include "base/error.h"
#include "solve/steps/bla/bla_tree.h"

typedef struct {
    BlaTree tree;
    LegTerms leg;      // the one in hand
    double leg_offset; // how large an offset can have grown on it
    int32_t repeated;  // in place of a leg, the prefix that leads to the next station; or NO_BLA
    int phase;         // of the next point
    size_t point_room, power_room, station_room, budget;
    bool keeps_powers;
} OrbitBuilder;

// The orbit is empty, with its formula, slack and on_axis set. Whatever happens, end with orbit_builder_clear, and
// later orbit_clear.
void orbit_builder_init(OrbitBuilder *builder, ReferenceOrbit *orbit, double radius);
void orbit_builder_clear(OrbitBuilder *builder);
// Adds the next point to the leg in hand if it can; if not, that point needs a station.
bool orbit_extend_leg(OrbitBuilder *builder, const OrbitPoint *at);
// Fails only for want of memory. The first and the last point have stations.
bool orbit_add_station(OrbitBuilder *builder, const OrbitPoint *at, Wide excess, Error *error);
// In place of a leg from the last station. The next point needs a station.
void orbit_add_repeat(OrbitBuilder *builder, int32_t prefix);
void orbit_finish(OrbitBuilder *builder, OrbitEnd end);

// While it is built.
size_t orbit_bytes(const ReferenceOrbit *orbit);
void orbit_clear(ReferenceOrbit *orbit);
