// The periods of the minibrots and bulbs that a reference orbit lies in or beside. Samples that stay close to it pass 0
// at those steps without rebasing, so nothing else shows them.
#pragma once

#include "kernel/reference_orbit.h"

enum { MOST_HOLDING_DIPS = 32 };

typedef struct {
    int64_t steps[MOST_HOLDING_DIPS]; // rising; the orbit's last is not among them
    int count;
} HoldingDips;

// Those at which Z comes nearer to 0 than ever, by a way that hardly spreads its neighbours.
HoldingDips holding_dips(const ReferenceOrbit *orbit);
// The first after the step; INT64_MAX if there is none.
int64_t holding_dip_after(const HoldingDips *dips, int64_t step);
