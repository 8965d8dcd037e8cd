// The second attractor of magnet1j.
#pragma once

#include "formats/fractint/entry.h"

// False unless the orbit of 0 comes to a short cycle.
bool magnet_find_attractor(const ParEntry *entry, Complex *point);
