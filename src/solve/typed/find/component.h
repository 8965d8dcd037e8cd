// The component of a typed formula's set about a pixel whose orbit comes back to its critical start.
#pragma once

#include "solve/typed/find/twin_orbits.h"

typedef struct {
    Point nucleus;
    int64_t period;
    Wide size; // the whole set of z^p + c has 1
} TypedComponent;

// The p with which the first step goes as the p-th power of the distance from the start. It is about 1 unless the start
// is a critical point, and not finite if the step does not follow z there.
double power_at_start(TwinSetting *setting, const Point *pixel);
// Moves the nucleus there by Newton's method, from where it is, and gives it its size. False if it strays further than
// `reach`, has a lower period, or is a bulb and no copy of the set.
bool component_locate(TwinSetting *setting, double power, Wide reach, TypedComponent *component);
