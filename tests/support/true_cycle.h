// Attracting cycles, by a plain iteration in MPFR that goes on until the orbit has settled.
#pragma once

#include "support/fields.h"

typedef struct {
    int judged, unknown, wrong; // the latter two are of the first
} CycleVerdict;

// Holds some of a field's inside pixels against their own orbits. It passes over those that are slow to settle.
CycleVerdict judge_cycles(const Location *view, const Field *field, int pixels);
