// Fractint's colourings as paints, and what these must keep of an orbit.
#pragma once

#include "formats/fractint/entry.h"

// What the paints and the test assign.
#define PAINT_NAMES "bands index part range goes_on nearest nearest_at recent path mark period"

// How the steps of a location stand to Fractint's passes.
typedef struct {
    const char *goes_on, *ends; // the test, both ways round
    const char *attracted;      // the test for an orbit that goes on and has come to rest, or NULL
    bool is_ahead;              // step n is pass n - 1
    const char *early_z;        // what pass 1 makes of the z of an orbit that step 1 has ended, or NULL
    double bailout;
} ParOrbit;

// Whether the colours depend on more of an orbit than its end.
bool par_watches_orbits(const ParEntry *entry);
// Whether they depend on z at all.
bool par_looks_at_z(const ParEntry *entry);
// Whether an orbit that ends is coloured by more than its count.
bool par_paints_beyond_count(const ParEntry *entry);

// Each adds to a part of a typed formula. What is watched needs statements in the start and in the test.
void par_write_start(TextBuffer *text, const ParEntry *entry);
void par_write_until(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit, Wide view_height);
void par_write_paint(TextBuffer *text, const ParEntry *entry, const ParOrbit *orbit);
void par_write_paint_inside(TextBuffer *text, const ParEntry *entry, bool in_quick_loop);
